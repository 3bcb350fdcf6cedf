package dev.headroom.grid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.grid.check.ProvisioningChecker;
import dev.headroom.grid.io.ControllerStates;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.Decision;
import dev.headroom.grid.model.Price;
import dev.headroom.grid.model.ProvisioningOptions;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Rejection;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PriceThresholdTest {
  private static final ProvisioningOptions OPTIONS = ProvisioningOptions.defaults();
  private static final List<Resource> PAIR = List.of(Resource.of("a", 12), Resource.of("b", 12));

  @Test
  void keepsThePoolForTheDearRequestOfEachRound() {
    List<Request> requests = new ArrayList<>();
    List<Price> prices = new ArrayList<>();
    for (int round = 0; round < 200; round++) {
      requests.add(Request.of("cheap" + round, 100 * round, 100 * round + 95, 4));
      requests.add(Request.of("dear" + round, 100 * round + 5, 100 * round + 100, 4));
      prices.add(Price.of("dear" + round, 10));
    }
    ProvisioningPlan plan =
        replay(
            ProvisioningProblem.of(List.of(Resource.of("pool", 4)), requests).withPrices(prices));
    assertThat(plan.objective() / plan.bound()).isGreaterThan(0.945);
  }

  @Test
  void earnsAsMuchAsServingOnlyTheDear() {
    ProvisioningProblem problem = traffic(PAIR, 1000, i -> 3, i -> i % 5 == 0 ? 6 : 1);
    List<Request> dear = problem.requests().stream().filter(PriceThresholdTest::isDear).toList();
    List<Price> prices = dear.stream().map(request -> Price.of(request.name(), 6)).toList();
    assertThat(replay(problem).objective())
        .isGreaterThan(replay(ProvisioningProblem.of(PAIR, dear).withPrices(prices)).objective());
  }

  @Test
  void refusesNobodyForThePriceWhileAllPayAlikeOrRoomIsPlentiful() {
    assertThat(pricedOut(traffic(PAIR, 400, i -> 4, i -> 7))).isEmpty();
    assertThat(replay(traffic(PAIR, 400, i -> 0.15, i -> i % 5 == 0 ? 100 : 1)).rejected())
        .isEmpty();
  }

  @Test
  void followsTheLoadAndThePrices() {
    IntToDoubleFunction mixed = i -> i % 5 == 0 ? 10 : 1;
    for (ProvisioningProblem problem :
        List.of(
            traffic(PAIR, 900, i -> i < 500 ? 4 : 0.15, mixed),
            traffic(PAIR, 900, i -> 4, i -> i < 500 ? mixed.applyAsDouble(i) : 1))) {
      assertThat(pricedOut(problem)).hasSizeGreaterThan(100).allMatch(number -> number < 650);
    }
  }

  @Test
  void keepsRoomThroughALullShorterThanAStay() {
    // A mean stay sees 480 arrivals, and no dear one comes among 300 of them.
    List<Resource> pool = List.of(Resource.of("pool", 120));
    ProvisioningProblem problem = traffic(pool, 800, i -> 40, i -> i % 4 == 0 && i < 500 ? 10 : 1);
    assertThat(pricedOut(problem)).filteredOn(number -> number >= 700).hasSizeGreaterThan(50);
  }

  @Test
  void keepsRoomOnlyOnTheResourcesThatTheDearMayUse() {
    ProvisioningProblem problem =
        traffic(
            List.of(Resource.of("a", 4), Resource.of("b", 60)),
            500,
            i -> 3,
            i -> i % 2 == 0 ? 9 : 1);
    ProvisioningProblem confined =
        reshape(
            problem,
            each ->
                number(each.name()) % 2 == 0
                    ? each.withResources(List.of("a"))
                    : each.withMaxMoves(0));
    assertThat(pricedOut(confined)).noneMatch(number -> number % 2 == 1);
    assertThat(replay(confined).allocations())
        .filteredOn(row -> number(row.request()) > 100 && number(row.request()) % 2 == 1)
        .filteredOn(row -> row.resource().equals("a"))
        .hasSizeLessThan(10);
  }

  @Test
  void keepsRoomOnlyOfTheScarceType() {
    List<Resource> node = List.of(Resource.of("n", Amount.of(Map.of("cpu", 500.0, "gpu", 8.0))));
    ProvisioningProblem plain = traffic(PAIR, 500, i -> 4, i -> i % 5 == 0 ? 10 : 1);
    List<Request> requests = new ArrayList<>();
    for (Request each : plain.requests()) {
      double gpus = number(each.name()) % 5 < 3 ? 1 : 0;
      Amount level = Amount.of(Map.of("cpu", 2.0, "gpu", gpus));
      requests.add(Request.of(each.name(), each.start(), each.end(), List.of(level)));
    }
    assertThat(pricedOut(ProvisioningProblem.of(node, requests).withPrices(plain.prices())))
        .hasSizeGreaterThan(50)
        .allMatch(number -> number % 5 < 3);
  }

  @Test
  void namesAPriceThatIsAdmittedAndResumesFromAFile(@TempDir Path folder) {
    ProvisioningProblem problem =
        reshape(
            traffic(PAIR, 300, i -> 4, i -> i % 5 == 0 ? 3 + i % 8 : 1),
            each -> number(each.name()) % 7 == 0 ? each.withResources(List.of("b")) : each);
    ProvisioningController controller = ProvisioningController.of(PAIR, OPTIONS);
    ProvisioningController standby = ProvisioningController.of(PAIR, OPTIONS);
    int quotes = 0;
    for (Request request : problem.requests()) {
      int number = number(request.name());
      List<Price> prices = List.of(problem.prices().get(number));
      if (number % 70 == 0) {
        ControllerStates.save(controller.snapshot(), folder.resolve("state.json"));
        standby =
            ProvisioningController.resume(ControllerStates.load(folder.resolve("state.json")));
      }
      var before = controller.snapshot();
      Decision decision = controller.request(request.start(), request, prices);
      assertThat(standby.request(request.start(), request, prices)).isEqualTo(decision);
      if (number % 4 == 0
          && decision.rejected().stream().anyMatch(PriceThresholdTest::isForPrice)) {
        String reason = decision.rejected().get(0).reason();
        double quote = Double.parseDouble(reason.replaceAll(".*A price of (\\S+) .*", "$1"));
        for (double share : new double[] {1, 0.98}) {
          List<Price> bid = List.of(Price.of(request.name(), share * quote));
          Decision again =
              ProvisioningController.resume(before).request(request.start(), request, bid);
          assertThat(again.rejects(request.name())).as(reason).isEqualTo(share < 1);
        }
        quotes++;
      }
    }
    assertThat(quotes).isGreaterThan(10);
  }

  /** Returns Poisson arrivals of size 2 on average, at a load that is measured against 24. */
  private static ProvisioningProblem traffic(
      List<Resource> resources, int count, IntToDoubleFunction load, IntToDoubleFunction price) {
    SplittableRandom random = new SplittableRandom(1);
    List<Request> requests = new ArrayList<>();
    List<Price> prices = new ArrayList<>();
    double time = 0;
    for (int i = 0; i < count; i++) {
      time += random.nextExponential() * 200 / (24 * load.applyAsDouble(i));
      double end = time + random.nextDouble(20, 180);
      requests.add(Request.of("q" + i, time, end, 1 + random.nextInt(3)));
      prices.add(Price.of("q" + i, price.applyAsDouble(i)));
    }
    return ProvisioningProblem.of(resources, requests).withPrices(prices);
  }

  private static ProvisioningProblem reshape(
      ProvisioningProblem problem, UnaryOperator<Request> change) {
    return ProvisioningProblem.of(
            problem.resources(), problem.requests().stream().map(change).toList())
        .withPrices(problem.prices());
  }

  private static ProvisioningPlan replay(ProvisioningProblem problem) {
    ProvisioningPlan plan = GridProvisioning.solve(problem, OPTIONS);
    assertThat(ProvisioningChecker.check(problem, OPTIONS, plan).violations()).isEmpty();
    return plan;
  }

  private static List<Integer> pricedOut(ProvisioningProblem problem) {
    return replay(problem).rejected().stream()
        .filter(PriceThresholdTest::isForPrice)
        .map(rejection -> number(rejection.request()))
        .toList();
  }

  private static boolean isForPrice(Rejection rejection) {
    return rejection.reason().startsWith("Price too low");
  }

  private static boolean isDear(Request request) {
    return number(request.name()) % 5 == 0;
  }

  private static int number(String name) {
    return Integer.parseInt(name.substring(1));
  }
}
