package dev.headroom.iptv;

import static dev.headroom.iptv.Problems.solveChecked;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.common.solve.Status;
import dev.headroom.iptv.check.CapacityChecker;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Cost;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.SlotRange;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Every cost, with prices, limits, leads, overrun and larger servers, against exhaustive search.
 */
class SmallCasesTest {
  private static final int CASES = 3000;

  @Test
  void convexCostsAreOptimal() {
    compare(
        costs(
            "peak", "linear", "piecewise:2,3", "exp", "power:2", "power:1.3", "tiers:0=0,1=1,3=4"),
        Cost.custom(servers -> 0.1 * servers + Math.max(0, servers - 3) * 0.7));
  }

  @Test
  void concaveCostsAreOptimal() {
    compare(
        costs("power:0.5", "power:0.9", "tiers:0=3,2=1,5=0"),
        Cost.custom(servers -> servers == 0 ? 1 : 5 + Math.log((double) servers)));
  }

  @Test
  void otherCostsAreOptimalWhenSmall() {
    compare(
        costs("tiers:0=1,2=5,4=0.5", "tiers:0=3,1=1,5=40"),
        Cost.custom(servers -> Math.ceil(servers / 3.0)));
  }

  private static Stream<Cost> costs(String... texts) {
    return Stream.of(texts).map(Cost::parse);
  }

  private static void compare(Stream<Cost> named, Cost custom) {
    List<Cost> costs = Stream.concat(named, Stream.of(custom)).toList();
    Random random = new Random(costs.size());
    int infeasible = 0;
    for (int trial = 0; trial < CASES; trial++) {
      int perServer = random.nextInt(4) == 0 ? 2 + random.nextInt(3) : 1;
      CapacityProblem problem =
          Problems.random(random, 1 + random.nextInt(6), 2 * perServer + 1, 3);
      if (random.nextBoolean()) {
        problem = Problems.priced(random, problem, random.nextBoolean() ? 5 : 0);
      }
      CapacityOptions options =
          CapacityOptions.defaults()
              .withCost(costs.get(trial % costs.size()))
              .withRequestsPerServer(perServer)
              .withOverrun(problem.slots() < 4 && random.nextBoolean());
      double optimum = new Exhaustive(problem, options).optimum();
      CapacityPlan plan = solveChecked(problem, options);
      if (Double.isInfinite(optimum)) {
        assertThat(plan.status()).isEqualTo(Status.INFEASIBLE);
        infeasible++;
      } else {
        assertThat(plan.objective()).as("%s %s", problem, options).isCloseTo(optimum, within(1e-9));
        assertThat(plan.status()).as("%s %s", problem, options).isEqualTo(Status.OPTIMAL);
      }
    }
    assertThat(infeasible).isBetween(1, CASES / 5);
  }

  @Test
  void membershipAndThePeakFormulaAgreeWithEveryWindow() {
    Random random = new Random(7);
    for (int trial = 0; trial < 1000; trial++) {
      CapacityProblem problem = Problems.random(random, 1 + random.nextInt(12), 6, 4);
      CapacityOptions options = CapacityOptions.defaults().withOverrun(random.nextBoolean());
      Exhaustive oracle = new Exhaustive(problem, options);
      Counts servers = Counts.generate(problem.horizon(options), slot -> random.nextInt(14));
      boolean inside = true;
      double density = 0;
      for (int first = 0; first < servers.size(); first++) {
        long given = 0;
        for (int last = first; last < servers.size(); last++) {
          given += servers.get(last);
          inside &= given >= oracle.confined(first, last);
          density = Math.max(density, oracle.confined(first, last) / (last - first + 1.0));
        }
      }
      List<SlotRange> overloads = IptvCapacity.overloads(problem, options, servers);
      assertThat(overloads.isEmpty()).isEqualTo(inside);
      for (SlotRange window : overloads) {
        long given = servers.stream().skip(window.first()).limit(window.slots()).sum();
        assertThat(window.capacity()).isEqualTo(given);
        assertThat(window.requests())
            .isEqualTo(oracle.confined(window.first(), window.last()))
            .isGreaterThan(given);
      }
      assertThat(CapacityChecker.check(problem, options, CapacityPlan.of(servers)).passed())
          .isEqualTo(inside);
      CapacityPlan plan = solveChecked(problem, options);
      assertThat(plan.objective()).isEqualTo(Math.ceil(density));
      assertThat(
              plan.peakWindow()
                  .map(at -> Math.ceil((double) at.requests() / at.slots()))
                  .orElse(0.0))
          .isEqualTo(plan.objective());
    }
  }
}
