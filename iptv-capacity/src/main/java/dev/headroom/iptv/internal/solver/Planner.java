package dev.headroom.iptv.internal.solver;

import dev.headroom.common.solve.Meter;
import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Require;
import dev.headroom.common.solve.Status;
import dev.headroom.iptv.internal.solver.concave.ConsecutiveBatches;
import dev.headroom.iptv.internal.solver.concave.SlotRanking;
import dev.headroom.iptv.internal.solver.rightsizing.RightSizing;
import dev.headroom.iptv.internal.solver.rightsizing.RightSizing.Schedule;
import dev.headroom.iptv.model.CapacityAlgorithm;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Cost;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.ServerTerms;
import dev.headroom.iptv.model.SlotRange;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Picks the method for a cost, and turns its servers into a plan with a bound and the windows that
 * prove its peak or its infeasibility.
 */
public final class Planner {
  /**
   * The share of a time limit that a method may take when another must follow it. More helps the
   * first to finish, and leaves the second less time to repair or bound its plan.
   */
  private static final double FIRST_METHOD_SHARE = 0.8;

  private final CapacityProblem problem;
  private final CapacityOptions options;
  private final Meter meter;
  private final Demand demand;
  private final CostCurve curve;
  private final CapacityRegion region;

  private Planner(CapacityProblem problem, CapacityOptions options, Meter meter) {
    this.problem = problem;
    this.options = options;
    this.meter = meter;
    demand = new Demand(problem, options);
    curve = new CostCurve(options.cost(), demand);
    region = new CapacityRegion(demand);
  }

  /** Returns the plan. The paper's algorithms get their bound from the exact method. */
  public static CapacityPlan solve(CapacityProblem problem, CapacityOptions options, Meter meter) {
    return solve(problem, options, meter, 1);
  }

  /** Returns the plan, for which a search with real servers spends this share of its usual work. */
  static CapacityPlan solve(
      CapacityProblem problem, CapacityOptions options, Meter meter, double effort) {
    requireTermsFit(options);
    return new Planner(problem, options, meter).plan(effort);
  }

  /** Returns the windows that these servers cannot serve, within the problem's limits. */
  public static List<SlotRange> overloads(
      CapacityProblem problem, CapacityOptions options, Counts servers) {
    Demand demand = new Demand(problem, options.withTerms(options.terms().withStep(1)));
    Require.that(
        servers.size() == demand.slots() && servers.stream().allMatch(count -> count >= 0),
        "Give 0 or more servers for each of the %d slots, not %s.",
        demand.slots(),
        servers);
    return new CapacityRegion(demand)
        .overloads(servers.toArray()).stream().map(window -> inRequests(demand, window)).toList();
  }

  private static void requireTermsFit(CapacityOptions options) {
    ServerTerms terms = options.terms();
    if (terms.leavesSlotsFree()) {
      return;
    }
    String ties = "a start cost, a start lag, a step, a limit on changes or a reserved price";
    Require.that(
        options.algorithm() == CapacityAlgorithm.EXACT,
        "The algorithm %s cannot plan with %s. Use the algorithm exact.",
        options.algorithm().label(),
        ties);
    Require.that(
        !(options.cost() instanceof Cost.Exponential),
        "The cost exp is a logarithm, and cannot be planned with %s. Use power:P.",
        ties);
    Require.that(
        !(options.cost() instanceof Cost.Peak)
            || (terms.startCost() == 0 && terms.reservedPrice().isEmpty()),
        "The cost peak counts servers, so a start cost or a reserved price cannot be added to it."
            + " Use the cost linear.");
  }

  private CapacityPlan plan(double effort) {
    List<SlotRange> overloads =
        demand.limited() ? region.overloads(demand.mostServers()) : List.of();
    meter.logPhase("server limits", Double.NaN);
    if (!overloads.isEmpty()) {
      return overloaded(overloads);
    }
    return options.terms().leavesSlotsFree() ? withFreeServers() : withRealServers(effort);
  }

  /** An overloaded window holds more requests than its limits can serve, which is a proof. */
  private CapacityPlan overloaded(List<SlotRange> overloads) {
    long[] most = demand.mostServers();
    long[][] work = region.serve(most);
    Schedule schedule = covering(region.busy(work));
    return plan(
        meter.provedInfeasible(options.algorithm().label(), finite(schedule.cost()), Double.NaN),
        schedule,
        work,
        Optional.empty(),
        overloads);
  }

  private Schedule covering(long[] servers) {
    return options.terms().leavesSlotsFree()
        ? new Schedule(servers, 0, curve.total(servers), Double.NaN, false)
        : new Billing(demand, curve, options.terms(), meter).covering(servers);
  }

  private CapacityPlan withFreeServers() {
    Sizing sizing = size();
    long[][] work = region.serve(sizing.servers());
    long[] servers = region.busy(work);
    CapacityRegion.LeastPeak least = region.leastPeak(servers);
    double objective = curve.total(servers);
    meter.logPhase("schedule and peak window", objective);
    double bound = curve.isPeak() ? (double) least.servers() : sizing.bound();
    Schedule schedule = new Schedule(servers, 0, objective, bound, sizing.optimal());
    return plan(outcome(schedule), schedule, work, least.window(), List.of());
  }

  private CapacityPlan withRealServers(double effort) {
    Billing billing = new Billing(demand, curve, options.terms(), meter);
    CapacityRegion.LeastPeak least = region.leastPeak();
    RightSizing.Possibility possible = billing.possibility();
    if (possible.servers().isEmpty()) {
      return withTooManyChanges(billing, possible.settled());
    }
    Schedule schedule =
        billing.solve(
            possible.servers().get(), least.servers(), () -> exact(meter.phase(0.3)), effort);
    return plan(
        outcome(schedule), schedule, region.serve(schedule.servers()), least.window(), List.of());
  }

  /** Returns an infeasible plan that meets every deadline, and breaks the limit on changes. */
  private CapacityPlan withTooManyChanges(Billing billing, boolean proved) {
    long[] limits = new long[demand.slots()];
    long top = demand.mostServersOfAnySlot();
    Arrays.setAll(limits, slot -> Math.min(top, demand.limit(slot)));
    Schedule schedule = billing.covering(limits);
    String algorithm = options.algorithm().label();
    double cost = finite(schedule.cost());
    Outcome outcome =
        proved
            ? meter.provedInfeasible(algorithm, cost, Double.NaN)
            : meter.outcome(algorithm, Status.INFEASIBLE, cost, Double.NaN);
    return plan(outcome, schedule, region.serve(limits), Optional.empty(), List.of());
  }

  /** Returns the plan, with the solvers' units of work turned back into requests. */
  private CapacityPlan plan(
      Outcome outcome,
      Schedule schedule,
      long[][] work,
      Optional<SlotRange> peakWindow,
      List<SlotRange> overloads) {
    return new CapacityPlan(
        outcome,
        Counts.of(schedule.servers()),
        byName(
            demand.unitsPerRequest() == 1
                ? work
                : WholeRequests.served(demand, schedule.servers())),
        peakWindow.map(window -> inRequests(demand, window)),
        overloads.stream().map(window -> inRequests(demand, window)).toList(),
        options.terms().reservedPrice().isPresent()
            ? OptionalLong.of(schedule.reserved())
            : OptionalLong.empty());
  }

  private static SlotRange inRequests(Demand demand, SlotRange window) {
    int units = demand.unitsPerRequest();
    return new SlotRange(
        window.first(), window.last(), window.requests() / units, window.capacity() / units);
  }

  private Sizing size() {
    return switch (options.algorithm()) {
      case EXACT -> exact(meter);
      case EDF -> bounded(leastPeakEverywhere());
      case ON_ARRIVAL -> bounded(onArrival(demand));
      case CAUSAL -> bounded(causal());
      case PRIMAL_DUAL -> bounded(primalDual());
    };
  }

  /**
   * Picks the method by the cost's shape. Where no polynomial method is exact, the dynamic program
   * gives branch and bound its first plan.
   */
  private Sizing exact(Meter meter) {
    if (curve.isConvex()) {
      return ConvexSizing.solve(demand, curve, meter);
    }
    boolean direct = curve.isConcave() && demand.perServer() == 1 && !demand.limited();
    Meter share = direct ? meter : meter.phase(FIRST_METHOD_SHARE);
    Optional<long[]> ranked =
        demand.classes() == 1 && curve.isConcave()
            ? ConsecutiveBatches.solve(demand, curve, share)
            : SlotRanking.solve(demand, curve, share);
    meter.logPhase("dynamic program without limits", Double.NaN);
    return direct && ranked.isPresent()
        ? new Sizing(ranked.get(), true, curve.total(ranked.get()))
        : BranchAndBound.solve(demand, curve, ranked, meter);
  }

  /**
   * Refuses a plan of one of the paper's algorithms if it breaks a server limit, and otherwise
   * gives it the exact method's bound.
   */
  private Sizing bounded(long[] servers) {
    for (int slot = 0; demand.limited() && slot < servers.length; slot++) {
      if (servers[slot] > demand.mostServers(slot)) {
        Require.that(
            false,
            "The algorithm %s knows no server limits, and breaks that of slot %d. Use exact or edf.",
            options.algorithm().label(),
            problem.timeline().number(slot));
      }
    }
    meter.logPhase(options.algorithm().label(), curve.total(servers));
    if (curve.isPeak()) {
      return new Sizing(servers, false, 0);
    }
    Sizing best = exact(meter);
    return new Sizing(servers, false, best.optimal() ? curve.total(best.servers()) : best.bound());
  }

  private long[] leastPeakEverywhere() {
    long[] servers = demand.mostServers();
    long peak = region.leastPeak().servers();
    for (int slot = 0; slot < servers.length; slot++) {
      servers[slot] = Math.min(peak, servers[slot]);
    }
    return servers;
  }

  /** Returns the servers that serve every request in the slot of its arrival. */
  static long[] onArrival(Demand demand) {
    long[] servers = new long[demand.slots()];
    Arrays.setAll(servers, slot -> demand.serversFor(demand.arrivals(slot)));
    return servers;
  }

  private long[] causal() {
    requireCost(
        options.cost() instanceof Cost.Piecewise, CapacityAlgorithm.CAUSAL, "piecewise:K,c");
    return CausalThreshold.servers(demand, ((Cost.Piecewise) options.cost()).threshold());
  }

  private long[] primalDual() {
    requireCost(options.cost() instanceof Cost.Exponential, CapacityAlgorithm.PRIMAL_DUAL, "exp");
    return PrimalDual.servers(demand, curve, onArrival(demand), meter.phase(FIRST_METHOD_SHARE));
  }

  private void requireCost(boolean fits, CapacityAlgorithm algorithm, String cost) {
    Require.that(
        fits,
        "The algorithm %s is for the cost %s, not %s. Change the cost, or use the algorithm exact.",
        algorithm.label(),
        cost,
        options.cost().label());
  }

  private double finite(double objective) {
    Require.that(
        Double.isFinite(objective),
        "The plan has no finite cost under %s. Use a gentler cost, prices above 0, or more"
            + " requests per server.",
        options.cost().label());
    return objective;
  }

  private Outcome outcome(Schedule schedule) {
    String algorithm = options.algorithm().label();
    double cost = finite(schedule.cost());
    return schedule.optimal() || Sizing.meets(cost, schedule.bound())
        ? meter.outcome(algorithm, Status.OPTIMAL, cost, cost)
        : meter.outcome(algorithm, Status.FEASIBLE, cost, schedule.bound());
  }

  private Map<String, Counts> byName(long[][] served) {
    Map<String, Counts> byName = new LinkedHashMap<>();
    for (int index = 0; index < served.length; index++) {
      byName.put(problem.classes().get(index).name(), Counts.of(served[index]));
    }
    return byName;
  }
}
