package dev.headroom.grid;

import static dev.headroom.grid.Trials.trials;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import dev.headroom.common.solve.Budget;
import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Status;
import dev.headroom.grid.check.ProvisioningChecker;
import dev.headroom.grid.model.AssignmentAlgorithm;
import dev.headroom.grid.model.AssignmentOptions;
import dev.headroom.grid.model.AssignmentPlan;
import dev.headroom.grid.model.GapProblem;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OptimizeTest {
  private static final AssignmentOptions DEFAULTS = AssignmentOptions.defaults();

  private static AssignmentPlan optimize(ProvisioningProblem problem, AssignmentOptions options) {
    AssignmentPlan plan = GridProvisioning.optimize(problem, options);
    assertThat(ProvisioningChecker.check(problem, options, plan).violations())
        .as("%s", problem)
        .isEmpty();
    return plan;
  }

  @Test
  void bothAlgorithmsMatchExhaustiveSearch() {
    for (int seed = 0; seed < trials(3, 20); seed++) {
      ProvisioningProblem mixed = RandomProblems.mixed(seed, 5);
      ProvisioningProblem problem =
          new ProvisioningProblem(
              mixed.resources(),
              Lists.transform(mixed.requests(), request -> request.withSplittable(false)),
              mixed.prices(),
              List.of());
      Exhaustive.Best best = Exhaustive.best(problem);
      for (AssignmentAlgorithm algorithm : AssignmentAlgorithm.values()) {
        AssignmentPlan plan = optimize(problem, DEFAULTS.withAlgorithm(algorithm));
        assertThat(plan.allocations()).hasSize(best.served());
        assertThat(plan.objective()).isCloseTo(best.revenue(), within(1e-6));
        assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
      }
    }
  }

  @Test
  void plansWithSplitsAndFailuresPassTheCheckAndRepeat() {
    for (int seed = 0; seed < trials(4, 12); seed++) {
      ProvisioningProblem problem = RandomProblems.mixed(seed, 14);
      assertThat(optimize(problem, DEFAULTS.withAt(20)).allocations())
          .isEqualTo(optimize(problem, DEFAULTS.withAt(20)).allocations());
    }
  }

  @Test
  void spreadsASplittableRequest() {
    ProvisioningProblem problem =
        ProvisioningProblem.of(
            List.of(Resource.of("a", 10), Resource.of("b", 10)),
            List.of(Request.of("x", 0, 1, 4, 18).withSplittable(true)));
    assertThat(optimize(problem, DEFAULTS).objective()).isCloseTo(18, within(1e-9));
    assertThat(optimize(problem, DEFAULTS.withAt(5)).allocations()).isEmpty();
  }

  @Test
  void anExpiredBudgetStillGivesASoundPlan() {
    for (AssignmentAlgorithm algorithm : AssignmentAlgorithm.values()) {
      AssignmentPlan plan =
          optimize(
              RandomProblems.mixed(2, 60),
              DEFAULTS.withAlgorithm(algorithm).withTimeLimit(Duration.ZERO));
      assertThat(plan.allocations()).isNotEmpty();
      assertThat(plan.bound()).isFinite();
    }
  }

  @Test
  void ejectionChainsAgreeWithTheIntegerProgram() {
    Set<Status> seen = new HashSet<>();
    for (int seed = 0; seed < trials(5, 15); seed++) {
      GapProblem problem = randomGap(seed, 3, 12, 28 + 2 * (4 * seed % 15));
      AssignmentPlan chains = GridProvisioning.optimize(problem, DEFAULTS);
      AssignmentPlan exact =
          GridProvisioning.optimize(problem, DEFAULTS.withAlgorithm(AssignmentAlgorithm.EXACT));
      assertThat(ProvisioningChecker.check(problem, DEFAULTS, chains).violations()).isEmpty();
      assertThat(chains.status()).isEqualTo(exact.status());
      assertThat(chains.objective()).isCloseTo(exact.objective(), within(1e-9));
      assertThat(chains.outcome().proved()).isTrue();
      assertThat(exact.outcome().proved()).isTrue();
      assertThat(chains.outcome().timedOut()).isFalse();
      seen.add(chains.status());
    }
    assertThat(seen).containsExactlyInAnyOrder(Status.OPTIMAL, Status.INFEASIBLE);
  }

  @Test
  void findingNoAssignmentInTimeIsNoProof() {
    // The greedy fallback puts the two small requests apart, which leaves no room for the third.
    // The tiny requests make the instance too large for branch and bound, which would solve it
    // before it first reads the clock.
    GapProblem tight =
        new GapProblem(
            List.of(padded(1, 1.0, 1.0, 1.0), padded(1, 2.0, 2.0, 2.0)),
            List.of(padded(0.001, 4.0, 4.0, 8.0), padded(0.001, 5.0, 3.0, 8.0)),
            List.of(8.2, 8.2));
    assertThat(GridProvisioning.optimize(tight, DEFAULTS).rejected()).isEmpty();
    Outcome stopped =
        GridProvisioning.optimize(tight, DEFAULTS.withTimeLimit(Duration.ZERO)).outcome();
    assertThat(stopped.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(stopped.proved()).isFalse();
    assertThat(stopped.timedOut()).isTrue();
  }

  private static List<Double> padded(double filler, Double... first) {
    return Stream.concat(Stream.of(first), Stream.generate(() -> filler).limit(130)).toList();
  }

  @Test
  void thePlanIsTheSameOnOneThreadAndOnThree() {
    AssignmentOptions one = DEFAULTS.withBudget(Budget.defaults().withThreads(1));
    AssignmentOptions three = DEFAULTS.withBudget(Budget.defaults().withThreads(3));
    for (int seed = 0; seed < trials(1, 4); seed++) {
      GapProblem gap = randomGap(seed, 4, 24, 66);
      assertThat(GridProvisioning.optimize(gap, one).allocations())
          .isNotEmpty()
          .isEqualTo(GridProvisioning.optimize(gap, three).allocations());
      ProvisioningProblem problem = RandomProblems.mixed(seed, 14);
      assertThat(optimize(problem, one).allocations())
          .isEqualTo(optimize(problem, three).allocations());
    }
  }

  @Test
  void fillsManyResourcesToTheLastUnit() {
    // Chu and Beasley's type d, in which a request costs more where it is smaller.
    SplittableRandom random = new SplittableRandom(1);
    int resources = trials(3, 30);
    List<List<Double>> sizes =
        Stream.generate(
                () -> random.ints(10L * resources, 1, 101).asDoubleStream().boxed().toList())
            .limit(resources)
            .toList();
    GapProblem problem =
        new GapProblem(
            sizes.stream()
                .map(row -> row.stream().map(size -> 111 - size + random.nextInt(-10, 11)).toList())
                .toList(),
            sizes,
            Collections.nCopies(resources, 404.0));
    AssignmentPlan plan = GridProvisioning.optimize(problem, DEFAULTS);
    assertThat(ProvisioningChecker.check(problem, DEFAULTS, plan).violations()).isEmpty();
    assertThat(plan.rejected()).isEmpty();
    assertThat(plan.objective()).isLessThan((1 + trials(10, 3) / 1000.0) * plan.bound());
  }

  static GapProblem randomGap(long seed, int resources, int requests, double capacity) {
    SplittableRandom random = new SplittableRandom(seed);
    Supplier<List<List<Double>>> table =
        () ->
            Stream.generate(() -> random.ints(requests, 5, 25).asDoubleStream().boxed().toList())
                .limit(resources)
                .toList();
    return new GapProblem(table.get(), table.get(), Collections.nCopies(resources, capacity));
  }
}
