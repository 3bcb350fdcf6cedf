package dev.headroom.iptv;

import static dev.headroom.iptv.Problems.repeating;
import static dev.headroom.iptv.Problems.solveChecked;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.common.solve.Status;
import dev.headroom.iptv.model.CapacityAlgorithm;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Cost;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.RequestClass;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class AlgorithmsTest {
  private static CapacityOptions using(CapacityAlgorithm algorithm, Cost cost) {
    return CapacityOptions.defaults().withAlgorithm(algorithm).withCost(cost);
  }

  @Nested
  class ExactConvex extends AlgorithmContract {
    @Override
    CapacityOptions options() {
      return using(CapacityAlgorithm.EXACT, Cost.power(2));
    }
  }

  @Nested
  class ExactConcave extends AlgorithmContract {
    @Override
    CapacityOptions options() {
      return using(CapacityAlgorithm.EXACT, Cost.power(0.5));
    }
  }

  @Nested
  class Edf extends AlgorithmContract {
    @Override
    CapacityOptions options() {
      return using(CapacityAlgorithm.EDF, Cost.peak());
    }
  }

  @Nested
  class OnArrival extends AlgorithmContract {
    @Override
    CapacityOptions options() {
      return using(CapacityAlgorithm.ON_ARRIVAL, Cost.linear());
    }

    @Test
    void refusesToBreakALimit() {
      CapacityProblem problem =
          CapacityProblem.of(List.of(repeating("vod", 1, 4, 10, 0)))
              .withPrices(List.of(Price.of(0, 1).withMaxServers(5)));
      assertThatThrownBy(() -> IptvCapacity.solve(problem, options()))
          .hasMessageContaining("on-arrival knows no server limits");
    }
  }

  @Nested
  class Causal extends AlgorithmContract {
    @Override
    CapacityOptions options() {
      return using(CapacityAlgorithm.CAUSAL, Cost.piecewise(2, 1.5));
    }

    @Test
    void seesNoLaterSlotYetEqualsTheOptimum() {
      Random random = new Random(5);
      for (int trial = 0; trial < 30; trial++) {
        CapacityOptions options = options().withCost(Cost.piecewise(random.nextInt(40), 3));
        long[] arrivals = random.longs(200, 0, 40).toArray();
        CapacityPlan before = solveChecked(withVod(arrivals), options);
        int changed = random.nextInt(200);
        arrivals[changed] += 500;
        CapacityPlan after = solveChecked(withVod(arrivals), options);
        assertThat(after.servers().stream().limit(changed).toArray())
            .isEqualTo(before.servers().stream().limit(changed).toArray());
        assertThat(after.status()).isEqualTo(Status.OPTIMAL);
      }
    }

    private CapacityProblem withVod(long[] arrivals) {
      return CapacityProblem.of(
          List.of(
              repeating("icc", 0, 200, 1, 1, 30), RequestClass.of("vod", 7, Counts.of(arrivals))));
    }

    @Test
    void refusesOtherCosts() {
      CapacityProblem problem = withVod(new long[200]);
      assertThatThrownBy(() -> IptvCapacity.solve(problem, options().withCost(Cost.peak())))
          .hasMessageContaining("is for the cost piecewise:K,c, not peak");
    }
  }

  @Nested
  class PrimalDual extends AlgorithmContract {
    @Override
    CapacityOptions options() {
      return using(CapacityAlgorithm.PRIMAL_DUAL, Cost.exponential());
    }

    @Override
    boolean isExact() {
      return false;
    }

    @Test
    void comesCloseToTheOptimumOnThePapersExample() {
      CapacityProblem problem = CapacityProblem.of(List.of(repeating("vod", 5, 20, 10, 0)));
      CapacityPlan plan = solveChecked(problem, options());
      assertThat(plan.peak()).isLessThanOrEqualTo(7);
      assertThat(plan.objective() - plan.bound()).isLessThan(1);
    }

    @Test
    void refusesALongHorizon() {
      CapacityProblem problem = CapacityProblem.of(List.of(repeating("vod", 5, 1001, 1)));
      assertThatThrownBy(() -> IptvCapacity.solve(problem, options()))
          .hasMessageContaining("at most 1000 slots");
    }
  }
}
