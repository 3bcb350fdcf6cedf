package dev.headroom.iptv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.common.solve.Status;
import dev.headroom.iptv.check.CapacityChecker;
import dev.headroom.iptv.model.CapacityAlgorithm;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Cost;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.ServerRate;
import dev.headroom.iptv.model.ServerTerms;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RealServersTest {
  private static final int CASES = System.getenv("HEADROOM_THOROUGH") == null ? 200 : 1500;
  private static final CapacityOptions LINEAR = CapacityOptions.defaults().withCost(Cost.linear());
  private static final ServerTerms FREE = ServerTerms.defaults();
  private static final List<String> COSTS =
      List.of(
          "linear",
          "linear",
          "peak",
          "power:2",
          "power:0.5",
          "piecewise:2,1.5",
          "tiers:0=2,1=0.5,3=3");

  private static CapacityProblem web(int deadline, long... arrivals) {
    return CapacityProblem.of(List.of(RequestClass.of("web", deadline, Counts.of(arrivals))));
  }

  private static CapacityOptions randomOptions(Random random) {
    Cost cost = Cost.parse(COSTS.get(random.nextInt(COSTS.size())));
    boolean billed = !(cost instanceof Cost.Peak);
    ServerTerms terms =
        FREE.withRate(new ServerRate(2 + random.nextInt(4), 1 + random.nextInt(3)))
            .withStartCost(billed ? random.nextInt(4) * 1.5 : 0)
            .withStartLag(random.nextBoolean() ? random.nextInt(4) : 0)
            .withRunning(random.nextInt(4))
            .withStep(random.nextBoolean() ? 1 + random.nextInt(3) : 1);
    terms = random.nextInt(3) == 0 ? terms.withMaxChanges(random.nextInt(3)) : terms;
    terms =
        billed && random.nextInt(3) == 0 ? terms.withReservedPrice(random.nextDouble() * 2) : terms;
    return LINEAR.withCost(cost).withTerms(terms).withOverrun(random.nextInt(5) == 0);
  }

  @Test
  void smallPlansEqualExhaustiveSearch() {
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed * 7919L);
      CapacityProblem problem = Problems.random(random, 1 + random.nextInt(5), 2, 2);
      if (random.nextBoolean()) {
        problem = Problems.priced(random, problem, random.nextInt(6));
      }
      CapacityOptions options = randomOptions(random);
      String name = "seed " + seed + ": " + problem + options;
      CapacityPlan plan = IptvCapacity.solve(problem, options);
      List<String> broken = CapacityChecker.check(problem, options, plan).brokenRules();
      double optimum = new EveryBill(problem, options).optimum();
      assertThat(plan.proved()).as(name).isTrue();
      if (Double.isInfinite(optimum)) {
        assertThat(plan.status()).as(name).isEqualTo(Status.INFEASIBLE);
        assertThat(broken).as(name).isNotEmpty().isSubsetOf("window", "deadline", "max-changes");
      } else {
        assertThat(broken).as(name).isEmpty();
        assertThat(plan.objective()).as(name).isCloseTo(optimum, within(1e-9));
        assertThat(
                CapacityChecker.check(problem, options, CapacityPlan.of(plan.servers()))
                    .objective())
            .as(name)
            .isCloseTo(optimum, within(1e-9));
      }
    }
  }

  @Test
  void aReservationAloneIsExactHoweverLongTheHorizon() {
    for (int seed = 0; seed < CASES / 10; seed++) {
      Random random = new Random(seed * 7919L);
      CapacityProblem problem = Problems.priced(random, Problems.random(random, 3, 2, 2), 0);
      CapacityOptions options = LINEAR.withTerms(FREE.withReservedPrice(3 * random.nextDouble()));
      assertThat(Problems.solveChecked(problem, options).objective())
          .isCloseTo(new EveryBill(problem, options).optimum(), within(1e-9));
    }
    CapacityProblem days = Problems.random(new Random(1), 2000, 900, 20);
    assertThat(Problems.solveChecked(days, LINEAR.withTerms(FREE.withReservedPrice(0.6))).status())
        .isEqualTo(Status.OPTIMAL);
  }

  @Test
  void aServerIsKeptThroughADipThatCostsLessThanItsStart() {
    CapacityProblem problem = web(0, 3, 1, 3, 1, 1, 1, 3);
    CapacityPlan plan = Problems.solveChecked(problem, LINEAR.withTerms(FREE.withStartCost(2)));
    assertThat(plan.servers()).isEqualTo(Counts.of(3, 3, 3, 1, 1, 1, 3));
    assertThat(plan.objective()).isEqualTo(15 + 2 * 5);
  }

  @Test
  void aRateGivesTheSameServersWhateverTheSlot() {
    for (int seconds : new int[] {1, 5, 60}) {
      ServerRate rate = ServerRate.of(0.35, Duration.ofSeconds(1), Duration.ofSeconds(seconds));
      CapacityProblem problem =
          CapacityProblem.of(
              List.of(Problems.repeating("web", 60 / seconds, 600 / seconds, 7L * seconds)));
      CapacityOptions options = CapacityOptions.defaults().withTerms(FREE.withRate(rate));
      assertThat(Problems.solveChecked(problem, options).peak()).isEqualTo(20);
    }
  }

  @Test
  void aDayOfMinutesWithDeadlinesIsCloseToItsBound() {
    Random random = new Random(3);
    Counts wave =
        Counts.generate(
            1440, slot -> Math.round(900 - 700 * Math.cos(slot / 229.0)) + random.nextInt(300));
    CapacityProblem problem =
        CapacityProblem.of(List.of(RequestClass.of("a", 1, wave), RequestClass.of("b", 20, wave)));
    ServerTerms terms = FREE.withRate(new ServerRate(15, 2)).withStartCost(8).withStartLag(2);
    CapacityPlan plan = Problems.solveChecked(problem, LINEAR.withTerms(terms));
    assertThat(plan.objective()).isLessThan(1.005 * plan.bound());
    CapacityOptions hurried =
        LINEAR.withTerms(terms.withMaxChanges(5)).withTimeLimit(Duration.ZERO);
    assertThat(Problems.solveChecked(problem, hurried).bound()).isBetween(0.0, plan.objective());
  }

  @Test
  void theCheckerNamesEachBrokenTerm() {
    CapacityProblem problem = web(1, 1, 0, 1, 0);
    CapacityOptions options =
        LINEAR.withTerms(FREE.withRate(new ServerRate(1, 2)).withStep(2).withMaxChanges(0));
    assertThat(broken(problem, options, 1, 1, 1, 1)).isEmpty();
    assertThat(broken(problem, options, 1, 1, 2, 2)).containsExactly("max-changes");
    assertThat(broken(problem, options, 1, 1, 1, 0))
        .containsExactly("step", "max-changes", "window");
    CapacityPlan early =
        CapacityPlan.of(Counts.of(1, 1, 1, 1)).withServed(Map.of("web", Counts.of(1, 0, 0, 1)));
    assertThat(CapacityChecker.check(problem, options, early).brokenRules())
        .containsExactly("capacity");
  }

  private static List<String> broken(
      CapacityProblem problem, CapacityOptions options, long... servers) {
    return CapacityChecker.check(problem, options, CapacityPlan.of(Counts.of(servers)))
        .brokenRules();
  }

  @Test
  void whatCannotKeepTheTermsRefusesThemByName() {
    CapacityOptions options = LINEAR.withTerms(FREE.withStartCost(1));
    assertThatThrownBy(
            () ->
                IptvCapacity.solve(web(0, 1), options.withAlgorithm(CapacityAlgorithm.ON_ARRIVAL)))
        .hasMessageContainingAll("on-arrival", "start cost");
    for (Cost cost : List.of(Cost.peak(), Cost.exponential())) {
      assertThatThrownBy(() -> IptvCapacity.solve(web(0, 1), options.withCost(cost)))
          .hasMessageContainingAll(cost.label(), "start cost");
    }
  }

  @Test
  void anExponentialCostAtNoPriceIsRefusedWithSeveralRequestsAServer() {
    CapacityProblem problem = web(1, 9, 11).withPrices(List.of(Price.of(0, 0)));
    CapacityOptions options = LINEAR.withCost(Cost.exponential()).withRequestsPerServer(5);
    assertThatThrownBy(() -> IptvCapacity.solve(problem, options))
        .hasMessageContaining("no finite cost");
  }

  @Test
  void aLinearPlanHasTheLeastPeakOfTheCheapest() {
    assertThat(
            Problems.solveChecked(web(3, 35, 1, 2, 0, 0), LINEAR.withRequestsPerServer(10))
                .servers())
        .isEqualTo(Counts.of(1, 1, 1, 1, 0));
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed * 7919L);
      CapacityProblem problem = Problems.random(random, 2 + random.nextInt(6), 14, 4);
      problem = random.nextBoolean() ? problem : Problems.priced(random, problem, 0);
      CapacityOptions options = LINEAR.withRequestsPerServer(4 + random.nextInt(8));
      CapacityPlan plan = Problems.solveChecked(problem, options);
      List<Price> prices = problem.prices().isEmpty() ? List.of(Price.of(0, 1)) : problem.prices();
      List<Price> lower =
          prices.stream().map(row -> row.withMaxServers(Math.max(0, plan.peak() - 1))).toList();
      if (plan.peak() > 0) {
        assertThat(new Exhaustive(problem.withPrices(lower), options).optimum())
            .as("seed %d: %s", seed, plan)
            .isGreaterThan(plan.objective());
      }
    }
  }
}
