package dev.headroom.benchmarks.grid;

import static dev.headroom.benchmarks.Trial.format;

import com.google.common.collect.Maps;
import dev.headroom.benchmarks.Trial;
import dev.headroom.grid.GridProvisioning;
import dev.headroom.grid.ProvisioningController;
import dev.headroom.grid.check.ProvisioningChecker;
import dev.headroom.grid.model.Adjustment;
import dev.headroom.grid.model.ControllerState;
import dev.headroom.grid.model.Decision;
import dev.headroom.grid.model.Price;
import dev.headroom.grid.model.ProvisioningAlgorithm;
import dev.headroom.grid.model.ProvisioningOptions;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Share;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The learnt price threshold beside the best fixed one, which is chosen in hindsight. */
final class PriceBenchmarks {
  private static final ProvisioningOptions ADAPTIVE = ProvisioningOptions.defaults();

  /** The learnt threshold needs this many arrivals, so it is idle if they are wiped as often. */
  private static final int ARRIVALS_TO_LEARN = 16;

  /** Thresholds are lowered until revenue falls to this share of the best. Less tries more. */
  private static final double PAST_THE_PEAK = 0.97;

  /** One run's revenue, in percent of the best fixed threshold's and of the paper's schemes'. */
  private record Result(double ofFixed, double ofPaper) {}

  private PriceBenchmarks() {}

  static void run(Trial trial) {
    for (PricedTraffic.Shape shape : PricedTraffic.Shape.values()) {
      List<PricedTraffic> families = families(shape, trial.quick());
      // No figure here depends on time, so the runs go side by side.
      List<Result> results =
          IntStream.range(0, families.size())
              .parallel()
              .mapToObj(run -> compare(families.get(run).generate(1 + run)))
              .toList();
      DoubleSummaryStatistics overFixed =
          results.stream().mapToDouble(Result::ofFixed).summaryStatistics();
      DoubleSummaryStatistics overPaper =
          results.stream().mapToDouble(Result::ofPaper).summaryStatistics();
      trial.record(
          shape.name().toLowerCase(Locale.ROOT).replace('_', ' '),
          format(
              "worst %.1f%%, mean %.1f%% of the best fixed threshold",
              overFixed.getMin(), overFixed.getAverage()),
          format("worst %.1f%% of the better of classic and loh-goh", overPaper.getMin()),
          "at least 97% and 99.5%");
    }
  }

  private static Result compare(ProvisioningProblem problem) {
    ProvisioningPlan plan = GridProvisioning.solve(problem, ADAPTIVE);
    Trial.requirePassed(ProvisioningChecker.check(problem, ADAPTIVE, plan));
    return new Result(
        100 * plan.objective() / bestFixed(problem), 100 * plan.objective() / bestOfPaper(problem));
  }

  static List<PricedTraffic> families(PricedTraffic.Shape shape, boolean quick) {
    List<PricedTraffic> families = new ArrayList<>();
    for (int resources : quick ? List.of(4) : List.of(1, 6, 60)) {
      for (int load : quick ? List.of(2) : List.of(1, 2, 4)) {
        for (boolean elastic : List.of(false, true)) {
          families.add(new PricedTraffic(shape, resources, load, elastic, quick ? 1000 : 3000));
        }
      }
    }
    return families;
  }

  /** Returns the most that {@code adaptive} earns behind any fixed threshold. */
  static double bestFixed(ProvisioningProblem problem) {
    Map<String, Price> prices = Maps.uniqueIndex(problem.prices(), Price::request);
    NavigableSet<Double> thresholds = new TreeSet<>(List.of(1.0));
    prices.values().forEach(each -> thresholds.add(each.price().total()));
    double best = 0;
    for (double threshold : thresholds.descendingSet()) {
      double revenue = revenueBehind(threshold, problem, prices);
      if (revenue < PAST_THE_PEAK * best) {
        break;
      }
      best = Math.max(best, revenue);
    }
    return best;
  }

  /** Offers a controller only the requests that pay the threshold, and lets it learn no prices. */
  private static double revenueBehind(
      double threshold, ProvisioningProblem problem, Map<String, Price> prices) {
    ProvisioningController controller = ProvisioningController.of(problem.resources(), ADAPTIVE);
    ToDoubleFunction<String> priceOf =
        name -> prices.containsKey(name) ? prices.get(name).price().total() : 1;
    double revenue = 0;
    int offered = 0;
    for (Request request : problem.requests()) {
      if (priceOf.applyAsDouble(request.name()) >= threshold) {
        revenue += advance(controller, request.start(), priceOf);
        List<Price> own = Stream.ofNullable(prices.get(request.name())).toList();
        revenue += revenue(controller.request(request.start(), request, own), priceOf);
        if (++offered % ARRIVALS_TO_LEARN == 0) {
          controller = withoutLearntPrices(controller.snapshot());
        }
      }
    }
    return revenue + advance(controller, Double.MAX_VALUE, priceOf);
  }

  private static ProvisioningController withoutLearntPrices(ControllerState state) {
    return ProvisioningController.resume(
        new ControllerState(
            state.resources(),
            state.capacities(),
            state.options(),
            state.time(),
            state.decisions(),
            state.traffic(),
            state.admitted(),
            Maps.filterKeys(state.learnt(), key -> !key.startsWith("prices.")),
            state.devices(),
            state.jobs()));
  }

  private static double advance(
      ProvisioningController controller, double until, ToDoubleFunction<String> priceOf) {
    double revenue = 0;
    while (controller.nextDue().orElse(Double.POSITIVE_INFINITY) <= until) {
      revenue += revenue(controller.advance(controller.nextDue().orElseThrow()), priceOf);
    }
    return revenue;
  }

  /** Returns a decision's term of the revenue: amounts given up count its time, and taken less. */
  private static double revenue(Decision decision, ToDoubleFunction<String> priceOf) {
    double rate = 0;
    for (Adjustment step : decision.adjustments()) {
      rate += priceOf.applyAsDouble(step.request()) * (total(step.from()) - total(step.to()));
    }
    return rate * decision.time();
  }

  private static double total(List<Share> shares) {
    return shares.stream().mapToDouble(share -> share.amount().total()).sum();
  }

  static double bestOfPaper(ProvisioningProblem problem) {
    return Math.max(
        GridProvisioning.solve(problem, ADAPTIVE.withAlgorithm(ProvisioningAlgorithm.CLASSIC))
            .objective(),
        GridProvisioning.solve(problem, ADAPTIVE.withAlgorithm(ProvisioningAlgorithm.LOH_GOH))
            .objective());
  }
}
