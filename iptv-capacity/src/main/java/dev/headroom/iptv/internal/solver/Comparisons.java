package dev.headroom.iptv.internal.solver;

import static java.util.stream.Collectors.joining;

import dev.headroom.common.solve.Meter;
import dev.headroom.common.solve.Require;
import dev.headroom.iptv.model.Baselines;
import dev.headroom.iptv.model.CapacityAlgorithm;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Cost;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.ServerTerms;
import dev.headroom.iptv.model.SweepPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;

/** Solves variants of one problem, which share the time limit. */
public final class Comparisons {
  /**
   * The baselines, and whether they are final.
   *
   * @param costs what the demand costs without sharing, and without deferral
   * @param timedOut whether the time limit cut short the solve of a separate pool
   */
  public record BaselineRun(Baselines costs, boolean timedOut) {}

  /**
   * The share of a plan's work that a pool for comparison gets under real servers' terms. More
   * brings such a pool closer to its optimum, and delays the plan that it is only compared with.
   */
  private static final double BASELINE_EFFORT = 0.15;

  private Comparisons() {}

  /** Returns the cost without sharing, and without deferral. */
  public static BaselineRun baselines(CapacityProblem problem, CapacityOptions options) {
    return baselines(problem, options, Optional.empty());
  }

  /** Returns the same. A plan of the problem, if there is one, may save solving it again. */
  public static BaselineRun baselines(
      CapacityProblem problem, CapacityOptions options, Optional<CapacityPlan> plan) {
    CapacityProblem unlimited =
        problem.withPrices(
            problem.prices().stream().map(row -> Price.of(row.slot(), row.price())).toList());
    if (options.terms().leavesSlotsFree()) {
      return withFreeServers(unlimited, options);
    }
    // Without server limits, no term but the rate changes a peak.
    return options.cost() instanceof Cost.Peak
        ? withFreeServers(
            unlimited,
            options
                .withRequestsPerServer(1)
                .withTerms(ServerTerms.defaults().withRate(options.rate())))
        : withRealServers(
            unlimited,
            options,
            plan.filter(
                own ->
                    problem.classes().size() == 1 && unlimited.prices().equals(problem.prices())));
  }

  /** Plans each pool under the same terms. The running servers are shared out by requests. */
  private static BaselineRun withRealServers(
      CapacityProblem unlimited, CapacityOptions options, Optional<CapacityPlan> ofLoneClass) {
    Meter meter = options.budget().start();
    List<RequestClass> classes = unlimited.classes();
    List<RequestClass> urgent =
        classes.stream().map(each -> each.withDeadline(0).withLead(0)).toList();
    double requests = Math.max(1, classes.stream().mapToLong(each -> each.arrivals().sum()).sum());
    CapacityPlan pooled = pool(unlimited, urgent, options, meter.phase(1.0 / (classes.size() + 1)));
    boolean timedOut = pooled.outcome().timedOut();
    double separate = 0;
    double deferred = 0;
    for (int index = 0; index < classes.size(); index++) {
      RequestClass own = classes.get(index);
      long running = Math.round(options.terms().running() * (own.arrivals().sum() / requests));
      CapacityOptions alone = options.withTerms(options.terms().withRunning(running));
      Meter share = meter.phase(1.0 / (classes.size() - index));
      CapacityPlan atOnce =
          classes.size() == 1
              ? pooled
              : pool(unlimited, List.of(urgent.get(index)), alone, share.phase(0.5));
      CapacityPlan later =
          own.equals(urgent.get(index))
              ? atOnce
              : ofLoneClass.orElseGet(() -> pool(unlimited, List.of(own), alone, share));
      separate += atOnce.objective();
      deferred += Math.min(atOnce.objective(), later.objective());
      timedOut |= atOnce.outcome().timedOut() || later.outcome().timedOut();
    }
    meter.logPhase("baselines", Double.NaN);
    return new BaselineRun(new Baselines(separate, deferred, pooled.objective()), timedOut);
  }

  /** Plans some classes over the whole problem's horizon, which with overrun may be the longer. */
  private static CapacityPlan pool(
      CapacityProblem problem, List<RequestClass> classes, CapacityOptions options, Meter meter) {
    List<RequestClass> all = new ArrayList<>(classes);
    int overrun = problem.horizon(options) - problem.slots();
    if (overrun > 0) {
      String name = classes.stream().map(RequestClass::name).collect(joining("+", "", "+"));
      all.add(RequestClass.of(name, overrun, Counts.generate(problem.slots(), slot -> 0)));
    }
    return Planner.solve(problem.withClasses(all), options, meter, BASELINE_EFFORT);
  }

  private static BaselineRun withFreeServers(CapacityProblem unlimited, CapacityOptions options) {
    Meter meter = options.budget().start();
    CapacityOptions best =
        options.withAlgorithm(
            options.cost() instanceof Cost.Peak ? CapacityAlgorithm.EDF : CapacityAlgorithm.EXACT);
    int classes = unlimited.classes().size();
    double[] separate = new double[classes];
    double[] deferred = new double[classes];
    boolean timedOut = false;
    for (int index = 0; index < classes; index++) {
      RequestClass requests = unlimited.classes().get(index);
      CapacityProblem alone = unlimited.withClasses(List.of(requests));
      separate[index] = costOnArrival(alone, options);
      if (requests.deadline() == 0 && requests.lead() == 0) {
        deferred[index] = separate[index];
      } else {
        CapacityPlan plan = Planner.solve(alone, best, meter.phase(1.0 / (classes - index)));
        deferred[index] = plan.objective();
        timedOut |= plan.outcome().timedOut();
      }
    }
    Baselines costs =
        new Baselines(
            together(separate, options),
            together(deferred, options),
            costOnArrival(unlimited, options));
    meter.logPhase("baselines", Double.NaN);
    return new BaselineRun(costs, timedOut);
  }

  /** Solves once for each deadline of one class, and returns each plan's outcome and peak. */
  public static List<SweepPoint> sweepDeadline(
      CapacityProblem problem, CapacityOptions options, String name, List<Integer> deadlines) {
    Require.known(
        name,
        Require.uniqueNames(problem.classes(), RequestClass::name, "class"),
        "class",
        "The sweep");
    return sweep(
        deadlines,
        options,
        (deadline, meter) -> {
          List<RequestClass> classes =
              problem.classes().stream()
                  .map(each -> each.name().equals(name) ? each.withDeadline(deadline) : each)
                  .toList();
          return Planner.solve(problem.withClasses(classes), options, meter);
        });
  }

  /**
   * Solves once for each threshold of the piecewise cost, and returns each plan's outcome and peak.
   */
  public static List<SweepPoint> sweepThreshold(
      CapacityProblem problem, CapacityOptions options, List<Long> thresholds) {
    Require.that(
        options.cost() instanceof Cost.Piecewise,
        "The cost %s has no threshold to sweep. Use piecewise:K,c.",
        options.cost().label());
    double surcharge = ((Cost.Piecewise) options.cost()).surcharge();
    return sweep(
        thresholds,
        options,
        (threshold, meter) ->
            Planner.solve(problem, options.withCost(Cost.piecewise(threshold, surcharge)), meter));
  }

  /** Solves for each value in turn, giving each an equal share of the time that is left. */
  private static <T extends Number> List<SweepPoint> sweep(
      List<T> values, CapacityOptions options, BiFunction<T, Meter, CapacityPlan> solver) {
    Meter meter = options.budget().start();
    List<SweepPoint> points = new ArrayList<>();
    for (T value : values) {
      CapacityPlan plan = solver.apply(value, meter.phase(1.0 / (values.size() - points.size())));
      points.add(new SweepPoint(value.longValue(), plan.outcome(), plan.peak()));
      meter.report((double) points.size() / values.size(), plan.objective(), plan.bound());
      if (meter.interrupted()) {
        break;
      }
    }
    return List.copyOf(points);
  }

  private static double costOnArrival(CapacityProblem problem, CapacityOptions options) {
    Demand demand = new Demand(problem, options);
    return new CostCurve(options.cost(), demand).total(Planner.onArrival(demand));
  }

  /**
   * Adds the costs of separate pools. Exponential costs are held as logarithms, and are added as
   * such.
   */
  private static double together(double[] pools, CapacityOptions options) {
    DoubleStream costs = Arrays.stream(pools);
    return options.cost() instanceof Cost.Exponential ? CostCurve.logOfSum(costs) : costs.sum();
  }
}
