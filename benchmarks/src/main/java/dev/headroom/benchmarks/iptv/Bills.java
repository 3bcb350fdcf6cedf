package dev.headroom.benchmarks.iptv;

import static dev.headroom.benchmarks.Trial.format;

import dev.headroom.benchmarks.Trial;
import dev.headroom.iptv.IptvCapacity;
import dev.headroom.iptv.check.CapacityChecker;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Cost;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.ServerRate;
import dev.headroom.iptv.model.ServerTerms;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Plans for real servers on unlike traces by the minute, beside their bounds and a MIP. */
final class Bills {
  private static final int DAY = 1440;
  private static final int RATE = 30;
  private static final ServerTerms STARTS =
      ServerTerms.defaults().withRate(new ServerRate(RATE, 1)).withStartCost(10).withStartLag(2);

  private enum Shape {
    WAVE,
    BURSTS,
    DRIFT,
    SPARSE
  }

  /** A shape of demand for about so many servers, shared equally by classes with deadlines. */
  private record Family(
      String name, Shape shape, double servers, List<Integer> deadlines, ServerTerms terms) {}

  private static final List<Family> FAMILIES =
      List.of(
          new Family("a daily wave", Shape.WAVE, 100, List.of(0, 5, 30), STARTS),
          new Family("a small fleet", Shape.WAVE, 4, List.of(10), STARTS),
          new Family("bursts", Shape.BURSTS, 30, List.of(3), STARTS),
          new Family("drift, in steps", Shape.DRIFT, 1000, List.of(2, 60), STARTS.withStep(5)),
          new Family("sparse batches", Shape.SPARSE, 2, List.of(15), STARTS),
          new Family("reserved", Shape.WAVE, 100, List.of(0, 20), STARTS.withReservedPrice(0.6)),
          new Family(
              "28 changes", Shape.WAVE, 100, List.of(5), STARTS.withStep(5).withMaxChanges(28)));

  private Bills() {}

  /** Sets a week's plan beside the plan for free servers, billed under the same terms. */
  static void week(Trial trial) {
    for (Family family : trial.quick() ? FAMILIES.subList(0, 2) : FAMILIES) {
      CapacityProblem problem = problem(family, 7 * DAY);
      CapacityOptions options = options(family.terms());
      Trial.Timed<CapacityPlan> ours = solve(problem, options);
      ServerTerms free = ServerTerms.defaults().withRate(options.rate());
      CapacityPlan plain = CapacityPlan.of(IptvCapacity.solve(problem, options(free)).servers());
      boolean comparable = family.terms().step() == 1;
      double bill = CapacityChecker.check(problem, options, plain).objective();
      trial.record(
          "a week of minutes, " + family.name(),
          describe(ours),
          comparable ? format("%,.0f if starts are ignored", bill) : "",
          "within 2% in 10 s");
    }
  }

  /** Sets a day's plan beside SCIP's, and fails if either beats the other's bound. */
  static void besideScip(Trial trial) {
    for (Family family : trial.quick() ? FAMILIES.subList(0, 1) : FAMILIES) {
      CapacityProblem problem = problem(family, DAY);
      Trial.Timed<CapacityPlan> ours = solve(problem, options(family.terms()));
      BillProgram.Run peer = BillProgram.solve(problem, family.terms(), Duration.ofSeconds(6));
      if (peer.bill() < ours.value().bound() * (1 - 1e-6)
          || ours.value().objective() < peer.bound() * (1 - 1e-6)) {
        throw new IllegalStateException(peer + " contradicts " + ours.value().outcome());
      }
      trial.record(
          "a day of minutes, " + family.name(),
          describe(ours),
          Double.isNaN(peer.bill())
              ? "SCIP has no plan after 6 s"
              : format("SCIP %,.0f, bound %,.0f, in at most 6 s", peer.bill(), peer.bound()),
          "");
    }
  }

  private static CapacityOptions options(ServerTerms terms) {
    return CapacityOptions.defaults().withCost(Cost.linear()).withTerms(terms);
  }

  private static Trial.Timed<CapacityPlan> solve(CapacityProblem problem, CapacityOptions options) {
    Trial.Timed<CapacityPlan> timed = Trial.time(() -> IptvCapacity.solve(problem, options));
    Trial.requirePassed(CapacityChecker.check(problem, options, timed.value()));
    return timed;
  }

  private static String describe(Trial.Timed<CapacityPlan> timed) {
    CapacityPlan plan = timed.value();
    return format(
        "%,.0f, %.2f%% above its bound, %.1f s",
        plan.objective(), 100 * (plan.objective() / plan.bound() - 1), timed.seconds());
  }

  private static CapacityProblem problem(Family family, int slots) {
    Random random = new Random(11);
    List<RequestClass> classes = new ArrayList<>();
    for (int deadline : family.deadlines()) {
      long[] arrivals = new long[slots];
      double level = 1;
      for (int slot = 0; slot < slots; slot++) {
        level = next(family.shape(), level, slot, random);
        double mean = level * family.servers() * RATE / family.deadlines().size();
        double noise = Math.sqrt(mean + 0.02 * mean * mean) * random.nextGaussian();
        arrivals[slot] = Math.max(0, Math.round(mean + noise));
      }
      classes.add(RequestClass.of("within " + deadline, deadline, Counts.of(arrivals)));
    }
    return CapacityProblem.of(classes);
  }

  private static double next(Shape shape, double level, int slot, Random random) {
    return switch (shape) {
      case WAVE -> 1 - 0.8 * Math.cos(2 * Math.PI * slot / DAY);
      case BURSTS ->
          level > 1
              ? (random.nextInt(8) == 0 ? 0.2 : level)
              : (random.nextInt(50) == 0 ? 2 + 6 * random.nextDouble() : level);
      case DRIFT -> Math.exp(0.99 * Math.log(level) + 0.1 * random.nextGaussian());
      case SPARSE -> random.nextInt(10) == 0 ? 20 * random.nextDouble() : 0;
    };
  }
}
