package dev.headroom.iptv.internal.solver.rightsizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.common.solve.Meter;
import dev.headroom.iptv.IptvCapacity;
import dev.headroom.iptv.internal.solver.CostCurve;
import dev.headroom.iptv.internal.solver.Demand;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Cost;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.ServerRate;
import dev.headroom.iptv.model.ServerTerms;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Small problems never reach the bounds for large ones, so each is tried here by itself. */
class BoundsTest {
  private static final int CASES = System.getenv("HEADROOM_THOROUGH") == null ? 50 : 400;
  private static final List<String> COSTS =
      List.of("linear", "linear", "power:1.5", "power:0.6", "tiers:0=2,2=0.5,5=3");

  private static CapacityProblem problem(Random random) {
    int slots = 4 + random.nextInt(16);
    List<RequestClass> classes = new ArrayList<>();
    for (int index = random.nextInt(3); index >= 0; index--) {
      Counts arrivals =
          Counts.generate(slots, slot -> random.nextBoolean() ? 0 : random.nextInt(9));
      classes.add(
          new RequestClass("c" + index, random.nextInt(5), random.nextInt(4) / 3, arrivals));
    }
    List<Price> prices = new ArrayList<>(List.of(Price.of(0, 1)));
    for (int slot = 2; slot < slots; slot += 1 + random.nextInt(9)) {
      prices.add(Price.of(slot, random.nextInt(4)));
    }
    return CapacityProblem.of(classes).withPrices(prices);
  }

  /** Returns the least bill by a search that no estimate prunes. */
  private static double optimum(Steps steps, Tariff tariff, long reserved, Meter meter) {
    LabelSearch.Objective unguided =
        new LabelSearch.Objective() {
          @Override
          public double of(int step, long before, long level) {
            return tariff.ofLevel(step, level, reserved) + tariff.ofChange(step, before, level);
          }

          @Override
          public double rest(int step, long before, int changes, long[] done) {
            return 0;
          }
        };
    LabelSearch.Found found =
        new LabelSearch(steps, tariff, Long.MAX_VALUE, meter)
            .below(
                Double.MAX_VALUE,
                step -> LongStream.rangeClosed(steps.floor(step), steps.cap(step)).toArray(),
                unguided);
    return tariff.total(found.levels().orElseThrow(), reserved);
  }

  @Test
  void noBoundExceedsTheOptimum() {
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed * 7919L);
      CapacityProblem problem = problem(random);
      ServerTerms terms =
          ServerTerms.defaults()
              .withRate(new ServerRate(2 + random.nextInt(30), 1 + random.nextInt(3)))
              .withStartCost(0.5 + random.nextInt(6))
              .withRunning(random.nextInt(6))
              .withStep(random.nextBoolean() ? 1 : 1 + random.nextInt(4));
      terms = random.nextBoolean() ? terms.withMaxChanges(random.nextInt(5)) : terms;
      long reserved = random.nextInt(5) / 3 * (1L + random.nextInt(2));
      terms = reserved > 0 ? terms.withReservedPrice(0.7) : terms;
      Cost cost = Cost.parse(COSTS.get(random.nextInt(COSTS.size())));
      CapacityOptions options = CapacityOptions.defaults().withCost(cost).withTerms(terms);
      Meter meter = options.budget().start();
      Demand demand = new Demand(problem, options);
      Steps steps = new Steps(demand, terms.step(), Long.MAX_VALUE);
      Tariff tariff = new Tariff(steps, demand, new CostCurve(cost, demand), terms);
      double optimum = optimum(steps, tariff, reserved, meter);
      ShadowPrices prices =
          new Relaxation(steps, tariff, new long[steps.count()]).solve(reserved, 100, meter);
      assertThat(
              List.of(
                  prices.bound(reserved),
                  new CostToGo(steps, tariff, prices, reserved).bound(),
                  BacklogGrid.bound(steps, tariff, prices, reserved, random.nextInt(6), 1e8, meter),
                  Runs.bound(steps, tariff, reserved, optimum, 1e8, meter),
                  Runs.bound(steps, tariff, reserved, optimum, 1600.0 * steps.count(), meter)))
          .as("seed %d", seed)
          .allMatch(bound -> bound <= optimum + 1e-9, "at most " + optimum);
      if (reserved == 0) {
        CapacityPlan plan = IptvCapacity.solve(problem, options);
        assertThat(plan.objective()).as("seed %d", seed).isCloseTo(optimum, within(1e-9));
      }
    }
  }
}
