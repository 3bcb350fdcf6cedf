package dev.headroom.grid;

import static dev.headroom.grid.Trials.trials;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.grid.internal.sim.Span;
import dev.headroom.grid.model.Allocation;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.Failure;
import dev.headroom.grid.model.Price;
import dev.headroom.grid.model.ProvisioningAlgorithm;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Rejection;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class PoliciesTest {
  private static final List<Resource> ONE = List.of(Resource.of("a", 10));
  private static final List<Resource> TWO = List.of(Resource.of("a", 10), Resource.of("b", 10));

  @Nested
  class Classic extends PolicyContract {
    Classic() {
      super(ProvisioningAlgorithm.CLASSIC, 15, 40);
    }

    @Test
    void neverLowers() {
      assertThat(replay(ONE, Request.of("x", 0, 9, 2, 8), Request.of("y", 1, 5, 4)).rejected())
          .extracting(Rejection::request)
          .containsExactly("y");
    }
  }

  @Nested
  class Loh extends PolicyContract {
    Loh() {
      super(ProvisioningAlgorithm.LOH, 15, 40);
    }

    @Test
    void lowersToAdmitAtTheMinimumAndRaisesAfterwards() {
      assertThat(
              replay(ONE, Request.of("x", 0, 9, 2, 8), Request.of("y", 1, 5, 4, 6)).allocations())
          .extracting(row -> row.amount().total(), Allocation::to)
          .containsExactly(tuple(8.0, 1.0), tuple(2.0, 5.0), tuple(8.0, 9.0), tuple(4.0, 5.0));
    }
  }

  @Nested
  class LohGoh extends PolicyContract {
    LohGoh() {
      super(ProvisioningAlgorithm.LOH_GOH, 20, 40);
    }

    @Test
    void movesAtTheNextPeriod() {
      ProvisioningPlan plan =
          replay(
              TWO,
              Request.of("stays", 0, 20, 7),
              Request.of("leaves", 0, 5, 9),
              Request.of("x", 0, 20, 3, 9));
      assertThat(plan.allocations()).contains(new Allocation("x", "b", Amount.of(9), 8, 20));
    }

    @Test
    void tradesPlacesWithASmallerRequest() {
      List<Resource> unequal = List.of(Resource.of("small", 5), Resource.of("large", 8));
      ProvisioningPlan plan =
          replay(
              unequal,
              Request.of("other", 0, 20, 2, 9),
              Request.of("fill", 0, 1, 6),
              Request.of("x", 0, 20, 4, 8));
      assertThat(plan.allocations())
          .contains(
              new Allocation("x", "large", Amount.of(8), 4, 20),
              new Allocation("other", "small", Amount.of(2), 4, 20));
    }
  }

  @Nested
  class Exact extends PolicyContract {
    Exact() {
      super(ProvisioningAlgorithm.EXACT, 3, 8);
    }

    @Test
    void reachesTheOptimumOfTheIntegerProgram() {
      int compared = 0;
      for (int seed = 0; seed < trials(5, 12); seed++) {
        ProvisioningProblem problem = RandomProblems.simultaneous(seed, 2, 4);
        if (seed % 2 == 1) {
          problem = problem.withPrices(List.of(Price.of("q0", 3).withResource("r1")));
        }
        Exhaustive.Best best = Exhaustive.best(problem);
        if (best.served() == 4) {
          compared++;
          double value =
              Span.of(problem, replay(problem)).stream()
                  .filter(span -> span.from() == 0)
                  .mapToDouble(span -> span.rate() * span.request().end())
                  .sum();
          assertThat(value).isCloseTo(best.revenue(), within(1e-6));
        }
      }
      assertThat(compared).isGreaterThan(trials(1, 5));
    }
  }

  @Nested
  class Adaptive extends PolicyContract {
    Adaptive() {
      super(ProvisioningAlgorithm.ADAPTIVE, 40, 40);
    }

    @Test
    void packsOneResourceOptimally() {
      for (int seed = 0; seed < trials(10, 30); seed++) {
        List<Request> all =
            RandomProblems.simultaneous(seed, 1, 4).requests().stream()
                .map(request -> Request.of(request.name(), 0, 1, request.levels()))
                .toList();
        ProvisioningProblem problem = ProvisioningProblem.of(List.of(Resource.of("a", 21.5)), all);
        Exhaustive.Best best = Exhaustive.best(problem);
        if (best.served() == all.size()) {
          assertThat(replay(problem).objective()).isCloseTo(best.revenue(), within(1e-9));
        }
      }
    }

    @Test
    void movesOnlyWhenTheGainPays() {
      for (double leaves : new double[] {100, 999.9}) {
        ProvisioningPlan plan =
            replay(
                TWO,
                Request.of("stays", 0, 1000, 7).withResources(List.of("a")),
                Request.of("leaves", 0, leaves, 9).withResources(List.of("b")),
                Request.of("x", 1, 1000, 3, 9));
        assertThat(plan.metrics().orElseThrow().moves()).isEqualTo(leaves == 100 ? 1 : 0);
      }
    }

    @Test
    void movesOthersToAdmit() {
      ProvisioningPlan plan =
          replay(
              TWO,
              Request.of("x", 0, 9, 4).withResources(List.of("b")),
              Request.of("fill", 0, 1, 6),
              Request.of("y", 0, 9, 5),
              Request.of("big", 2, 9, 9));
      assertThat(plan.rejected()).isEmpty();
    }

    @Test
    void prefersTheDearerResource() {
      assertThat(
              replay(
                      List.of(Resource.of("a", 10), Resource.of("b", 10).withPrice(3)),
                      Request.of("x", 0, 10, 2, 8))
                  .objective())
          .isCloseTo(240, within(1e-9));
    }

    @Test
    void losesNobodyIfSomeArrangementKeepsAll() {
      for (int seed = 0; seed < trials(20, 60); seed++) {
        ProvisioningProblem all = RandomProblems.simultaneous(seed, 3, 7);
        List<Allocation> running =
            replay(all).allocations().stream().filter(row -> row.from() == 0).toList();
        ProvisioningPlan plan = replay(all.withFailures(List.of(Failure.of(1, "r0", seed % 5))));
        int[] room =
            all.resources().stream()
                .mapToInt(resource -> (int) resource.capacity().total())
                .toArray();
        room[0] = seed % 5;
        assertThat(plan.metrics().orElseThrow().lost() == 0)
            .as("seed %d", seed)
            .isEqualTo(mostKept(all, running, room) == running.size());
      }
    }

    private static int mostKept(ProvisioningProblem problem, List<Allocation> running, int[] room) {
      if (running.isEmpty()) {
        return 0;
      }
      List<Allocation> rest = running.subList(1, running.size());
      int minimum =
          (int)
              problem
                  .requests()
                  .get(Integer.parseInt(running.get(0).request().substring(1)))
                  .minimum()
                  .total();
      int most = running.get(0).resource().equals("r0") ? mostKept(problem, rest, room) : -100;
      for (int resource = 0; resource < room.length; resource++) {
        room[resource] -= minimum;
        most = room[resource] < 0 ? most : Math.max(most, 1 + mostKept(problem, rest, room));
        room[resource] += minimum;
      }
      return most;
    }
  }
}
