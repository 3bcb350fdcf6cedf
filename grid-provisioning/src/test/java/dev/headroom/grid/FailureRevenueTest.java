package dev.headroom.grid;

import static dev.headroom.grid.Trials.trials;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.grid.model.Adjustment;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.Decision;
import dev.headroom.grid.model.Failure;
import dev.headroom.grid.model.Price;
import dev.headroom.grid.model.ProvisioningOptions;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Rejection;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** What {@code adaptive} gives up after a failure, and that it pauses nobody without one. */
class FailureRevenueTest {
  private static final ProvisioningOptions OPTIONS = ProvisioningOptions.defaults();

  private record Victim(int cpu, int net, double revenue) {}

  @Test
  void keepsTheDearestRequest() {
    ProvisioningProblem problem =
        ProvisioningProblem.of(
                List.of(Resource.of("rack", 12)),
                List.of(
                    Request.of("forecast", 0, 1000, 6),
                    Request.of("spare1", 0, 1000, 3),
                    Request.of("spare2", 0, 1000, 3)))
            .withPrices(List.of(Price.of("forecast", 100)))
            .withFailures(List.of(new Failure(10, "rack", Amount.of(6))));
    assertThat(GridProvisioning.solve(problem, OPTIONS).objective()).isEqualTo(600_060);
  }

  @Test
  void keepsTheDearerReservation() {
    ProvisioningProblem problem =
        ProvisioningProblem.of(
                List.of(Resource.of("rack", 12)),
                List.of(
                    Request.of("spare", 50, 1000, 6).withBooked(0),
                    Request.of("forecast", 60, 1000, 6).withBooked(1)))
            .withPrices(List.of(Price.of("forecast", 100)))
            .withFailures(List.of(new Failure(10, "rack", Amount.of(6))));
    assertThat(GridProvisioning.solve(problem, OPTIONS).rejected())
        .extracting(Rejection::request)
        .containsExactly("spare");
  }

  @Test
  void losesAsLittleAsExhaustiveSearch() {
    for (int seed = 0; seed < trials(20, 150); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<Resource> resources = new ArrayList<>();
      int[][] left = new int[1 + seed % 3][];
      for (int i = 0; i < left.length; i++) {
        resources.add(Resource.of("r" + i, amount(100, 100)));
        left[i] = new int[] {random.nextInt(4, 14), random.nextInt(4, 14)};
      }
      ProvisioningController controller = ProvisioningController.of(resources, OPTIONS);
      // Everyone starts on the first resource, and the others open as it fails.
      Map<String, Amount> after = new HashMap<>();
      for (int i = 0; i < left.length; i++) {
        controller.resize(0, Map.of("r" + i, i == 0 ? amount(100, 100) : amount(0, 0)));
        after.put("r" + i, amount(left[i][0], left[i][1]));
      }
      List<Victim> victims = new ArrayList<>();
      for (int i = 0; i < 9; i++) {
        int cpu = random.nextInt(1, 8);
        int net = seed % 2 * random.nextInt(6);
        int price = random.nextInt(1, 11);
        int end = random.nextInt(20, 200);
        controller.request(
            0,
            Request.of("q" + i, 0, end, List.of(amount(cpu, net))),
            List.of(Price.of("q" + i, price)));
        victims.add(new Victim(cpu, net, (cpu + net) * price * (end - 10.0)));
      }
      Decision decision = controller.resize(10, after);
      double kept = 0;
      for (int i = 0; i < victims.size(); i++) {
        kept += decision.rejects("q" + i) ? 0 : victims.get(i).revenue();
      }
      assertThat(kept).as("seed %d", seed).isEqualTo(mostKept(victims, left));
    }
  }

  @Test
  void tradesNoPlacesForRevenueAlone() {
    assertNoPause(
        List.of(
            Resource.of("r0", 8).withPrice(2),
            Resource.of("r1", 9).withPrice(2),
            Resource.of("r2", 12)),
        List.of(
            Request.of("a", 20, 145, 6, 12).withSplittable(true),
            Request.of("b", 50, 125, 6, 13, 18).withSplittable(true),
            Request.of("c", 100, 195, 5, 11).withSplittable(true),
            Request.of("d", 110, 175, 1, 3).withSplittable(true),
            Request.of("e", 120, 145, 5, 10, 11),
            Request.of("f", 130, 175, 7, 14).withSplittable(true)));
  }

  @Test
  void pausesNobodyOnCrowdedClustersWithoutFailures() {
    for (int seed = 0; seed < trials(10, 100); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<Resource> resources = new ArrayList<>();
      for (int i = 0; i < 3; i++) {
        resources.add(Resource.of("r" + i, random.nextInt(8, 14)).withPrice(random.nextInt(1, 3)));
      }
      List<Request> requests = new ArrayList<>();
      for (int i = 0; i < 60; i++) {
        int least = random.nextInt(1, 8);
        requests.add(
            Request.of("q" + i, 15 * i, 15 * (i + random.nextInt(2, 8)), least, 2 * least + 1)
                .withSplittable(random.nextInt(4) > 0));
      }
      assertNoPause(resources, requests);
    }
  }

  private static void assertNoPause(List<Resource> resources, List<Request> requests) {
    ProvisioningController controller = ProvisioningController.of(resources, OPTIONS);
    List<Adjustment> steps = new ArrayList<>();
    for (Request request : requests) {
      advance(controller, request.start(), steps);
      List<Price> prices = request.name().equals("b") ? List.of(Price.of("b", 3)) : List.of();
      steps.addAll(controller.request(request.start(), request, prices).adjustments());
    }
    advance(controller, Double.MAX_VALUE, steps);
    assertThat(steps).noneMatch(step -> step.kind() == Adjustment.Kind.PAUSE);
  }

  private static void advance(
      ProvisioningController controller, double until, List<Adjustment> steps) {
    while (controller.nextDue().orElse(Double.POSITIVE_INFINITY) <= until) {
      steps.addAll(controller.advance(controller.nextDue().orElseThrow()).adjustments());
    }
  }

  private static double mostKept(List<Victim> victims, int[][] left) {
    if (victims.isEmpty()) {
      return 0;
    }
    Victim first = victims.get(0);
    List<Victim> rest = victims.subList(1, victims.size());
    double most = mostKept(rest, left);
    for (int[] room : left) {
      if (first.cpu() <= room[0] && first.net() <= room[1]) {
        room[0] -= first.cpu();
        room[1] -= first.net();
        most = Math.max(most, first.revenue() + mostKept(rest, left));
        room[0] += first.cpu();
        room[1] += first.net();
      }
    }
    return most;
  }

  private static Amount amount(double cpu, double net) {
    return Amount.of(Map.of("cpu", cpu, "net", net));
  }
}
