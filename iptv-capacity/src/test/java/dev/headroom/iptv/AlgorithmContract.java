package dev.headroom.iptv;

import static dev.headroom.iptv.Problems.repeating;
import static dev.headroom.iptv.Problems.solveChecked;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.common.solve.Status;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What every algorithm promises. */
abstract class AlgorithmContract {
  /** Returns options with the algorithm, and a cost that it is meant for. */
  abstract CapacityOptions options();

  /** Returns whether it is optimal at one price and one request per server. */
  boolean isExact() {
    return true;
  }

  @Test
  void boundAndStatusAgreeWithExhaustiveSearch() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      CapacityProblem problem = Problems.random(random, 1 + random.nextInt(5), 3, 3);
      int perServer = trial % 4 == 0 ? 2 : 1;
      CapacityOptions options =
          options().withOverrun(random.nextBoolean()).withRequestsPerServer(perServer);
      double optimum = new Exhaustive(problem, options).optimum();
      CapacityPlan plan = solveChecked(problem, options);
      assertThat(plan.bound()).isCloseTo(optimum, within(1e-9));
      assertThat(plan.status() == Status.OPTIMAL).isEqualTo(plan.objective() < optimum + 1e-9);
      if (isExact() && perServer == 1) {
        assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
      }
    }
  }

  @Test
  void noDemandNeedsNoServers() {
    CapacityProblem problem = CapacityProblem.of(List.of(repeating("idle", 2, 5, 0)));
    CapacityPlan plan = solveChecked(problem, options());
    assertThat(plan.peak()).isZero();
    assertThat(plan.peakWindow()).isEmpty();
  }

  @Test
  void theSameInputGivesTheSamePlan() {
    CapacityProblem problem = Problems.random(new Random(2), 40, 9, 5);
    assertThat(solveChecked(problem, options()).served())
        .isEqualTo(solveChecked(problem, options()).served());
  }

  @Test
  void noTimeStillGivesASoundPlanAndBound() {
    CapacityProblem problem = Problems.random(new Random(3), 60, 9, 5);
    CapacityPlan hurried = solveChecked(problem, options().withTimeLimit(Duration.ZERO));
    assertThat(hurried.bound()).isLessThanOrEqualTo(solveChecked(problem, options()).bound());
  }

  @Test
  void anInterruptionGivesASoundPlanAndStaysSet() {
    CapacityProblem problem = Problems.random(new Random(4), 60, 9, 5);
    Thread.currentThread().interrupt();
    try {
      assertThat(solveChecked(problem, options()).status()).isNotEqualTo(Status.INFEASIBLE);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
