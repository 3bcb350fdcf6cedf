package dev.headroom.iptv;

import static dev.headroom.iptv.Problems.solveChecked;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.headroom.common.flow.MinCostFlow;
import dev.headroom.common.ortools.OrTools;
import dev.headroom.common.solve.Budget;
import dev.headroom.common.solve.Status;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Cost;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.RequestClass;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Problems too large for exhaustive search, against min-cost flow and a mixed-integer program. */
class MediumCasesTest {
  private static final CapacityOptions DEFAULTS = CapacityOptions.defaults();

  @Test
  void convexCostsEqualMinCostFlow() {
    Random random = new Random(1);
    List<Cost> costs = List.of(Cost.power(2), Cost.linear(), Cost.piecewise(12, 4));
    for (int trial = 0; trial < 30; trial++) {
      CapacityProblem problem = Problems.random(random, 150, 20, 12);
      problem = trial % 2 == 0 ? problem : Problems.priced(random, problem, 70);
      CapacityOptions options = DEFAULTS.withCost(costs.get(trial % costs.size()));
      CapacityPlan plan = solveChecked(problem, options);
      if (plan.status() != Status.INFEASIBLE) {
        assertThat(plan.objective()).isEqualTo(byFlow(problem, options));
      }
    }
  }

  private static double byFlow(CapacityProblem problem, CapacityOptions options) {
    int slots = problem.slots();
    int source = slots * (1 + problem.classes().size());
    MinCostFlow flow = new MinCostFlow(source + 2, source, source + 1);
    int node = slots;
    long[] usable = new long[slots];
    for (RequestClass requests : problem.classes()) {
      for (int arrival = 0; arrival < slots; arrival++, node++) {
        long count = requests.arrivals().get(arrival);
        flow.addArc(source, node, count, 0);
        int last = Math.min(slots - 1, arrival + requests.deadline());
        for (int slot = Math.max(0, arrival - requests.lead()); slot <= last; slot++) {
          flow.addArc(node, slot, count, 0);
          usable[slot] += count;
        }
      }
    }
    Map<Integer, Long> costOfArc = new HashMap<>();
    for (int slot = 0; slot < slots; slot++) {
      Price price = Exhaustive.price(problem, slot);
      long most = Math.min(usable[slot], price.maxServers().orElse(Long.MAX_VALUE));
      for (long server = 1; server <= most; server++) {
        double rise = options.cost().of(server) - options.cost().of(server - 1);
        long cost = Math.round(price.price() * rise);
        costOfArc.put(flow.addArc(slot, source + 1, 1, cost), cost);
      }
    }
    flow.solve(Budget.defaults().start());
    return costOfArc.keySet().stream()
        .mapToDouble(arc -> (double) (flow.flow(arc) * costOfArc.get(arc)))
        .sum();
  }

  @Test
  void concaveCostsEqualAMip() {
    Random random = new Random(2);
    for (int trial = 0; trial < 6; trial++) {
      CapacityProblem problem = Problems.random(random, 40, 12, 5);
      problem = trial % 2 == 0 ? problem : Problems.priced(random, problem, 0);
      CapacityPlan plan =
          solveChecked(problem, DEFAULTS.withCost(Cost.parse("tiers:0=5,6=2,20=1")));
      assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
      assertThat(plan.objective())
          .isCloseTo(
              byCheapestLine(problem, new double[][] {{0, 5}, {18, 2}, {38, 1}}), within(1e-5));
    }
  }

  /** A concave cost is the least of some lines, each with a charge for using it at all. */
  private static double byCheapestLine(CapacityProblem problem, double[][] chargesAndSlopes) {
    MPSolver mip = OrTools.scip();
    int slots = problem.slots();
    MPVariable[][] used = new MPVariable[slots][];
    for (int slot = 0; slot < slots; slot++) {
      used[slot] = mip.makeBoolVarArray(chargesAndSlopes.length);
      for (int line = 0; line < chargesAndSlopes.length; line++) {
        double charge = Exhaustive.price(problem, slot).price() * chargesAndSlopes[line][0];
        mip.objective().setCoefficient(used[slot][line], charge);
      }
    }
    for (RequestClass requests : problem.classes()) {
      for (int arrival = 0; arrival < slots; arrival++) {
        long count = requests.arrivals().get(arrival);
        MPConstraint served = mip.makeConstraint(count > 0 ? 1 : 0, 1);
        int last = Math.min(slots - 1, arrival + requests.deadline());
        for (int slot = Math.max(0, arrival - requests.lead()); slot <= last; slot++) {
          for (int line = 0; line < chargesAndSlopes.length; line++) {
            MPVariable share = mip.makeNumVar(0, 1, "");
            served.setCoefficient(share, 1);
            MPConstraint onlyIfUsed = mip.makeConstraint(-1, 0);
            onlyIfUsed.setCoefficient(share, 1);
            onlyIfUsed.setCoefficient(used[slot][line], -1);
            double price = Exhaustive.price(problem, slot).price();
            mip.objective().setCoefficient(share, price * count * chargesAndSlopes[line][1]);
          }
        }
      }
    }
    return minimum(mip);
  }

  @Test
  void largeServersUnderPricesAndLimitsEqualAMip() {
    Random random = new Random(3);
    for (int trial = 0; trial < 8; trial++) {
      CapacityProblem problem = Problems.priced(random, Problems.random(random, 60, 90, 6), 70);
      CapacityOptions options =
          DEFAULTS.withCost(Cost.piecewise(8, trial % 2 * 3)).withRequestsPerServer(7);
      CapacityPlan plan = solveChecked(problem, options);
      assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
      assertThat(plan.objective()).isCloseTo(byWindows(problem, options), within(1e-5));
    }
  }

  private static double byWindows(CapacityProblem problem, CapacityOptions options) {
    Cost.Piecewise cost = (Cost.Piecewise) options.cost();
    Exhaustive windows = new Exhaustive(problem, options);
    MPSolver mip = OrTools.scip();
    MPVariable[] totals = mip.makeIntVarArray(problem.slots() + 1, 0, 1e6);
    for (int last = 0; last < problem.slots(); last++) {
      Price price = Exhaustive.price(problem, last);
      long limit = price.maxServers().orElse(1000);
      MPVariable cheap = mip.makeIntVar(0, (double) cost.threshold(), "");
      MPVariable dear = mip.makeIntVar(0, (double) (limit - cost.threshold()), "");
      mip.objective().setCoefficient(cheap, price.price());
      mip.objective().setCoefficient(dear, price.price() * (1 + cost.surcharge()));
      MPConstraint sum = difference(mip.makeConstraint(0, 0), totals[last + 1], totals[last]);
      sum.setCoefficient(cheap, -1);
      sum.setCoefficient(dear, -1);
      for (int first = 0; first <= last; first++) {
        double needed = (double) windows.serversFor(windows.confined(first, last));
        difference(mip.makeConstraint(needed, 1e6), totals[last + 1], totals[first]);
      }
    }
    return minimum(mip);
  }

  private static MPConstraint difference(MPConstraint row, MPVariable plus, MPVariable minus) {
    row.setCoefficient(plus, 1);
    row.setCoefficient(minus, -1);
    return row;
  }

  private static double minimum(MPSolver mip) {
    mip.objective().setMinimization();
    assertThat(OrTools.solve(mip, Budget.defaults().start()))
        .isEqualTo(MPSolver.ResultStatus.OPTIMAL);
    double value = mip.objective().value();
    mip.delete();
    return value;
  }

  @Test
  void anIrregularCostGetsABoundAndIsNotCalledOptimal() {
    CapacityProblem problem =
        CapacityProblem.of(List.of(Problems.repeating("vod", 6, 3000, 30, 2, 17, 0, 9, 41, 5)));
    CapacityOptions options = DEFAULTS.withCost(Cost.parse("tiers:0=1,10=5,40=0.5"));
    CapacityPlan plan = solveChecked(problem, options.withTimeLimit(Duration.ofMillis(200)));
    assertThat(plan.status()).isEqualTo(Status.FEASIBLE);
    assertThat(plan.bound()).isLessThan(plan.objective());
  }
}
