package dev.headroom.service.internal.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.headroom.common.solve.FixedPoint;
import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.BarChart;
import dev.headroom.frontend.report.NetworkChart;
import dev.headroom.frontend.report.Route;
import dev.headroom.service.model.FailureDomain;
import dev.headroom.service.model.Hit;
import dev.headroom.service.model.Hit.Fate;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.Loss;
import dev.headroom.service.model.Node;
import dev.headroom.service.model.Position;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Step;
import dev.headroom.service.model.SurvivalPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** The pictures of a survey of single failures. */
final class SurvivalCharts {
  /** The worst so many failures get a bar. More would be too thin to carry their names. */
  private static final int MOST_BARS = 30;

  private record Detour(String domain, Hit hit) {}

  private final RoutingProblem problem;
  private final FailureDomain by;
  private final SurvivalPlan plan;
  private final List<Loss> worst;
  private final Function<Loss, String> name;

  SurvivalCharts(
      RoutingProblem problem, FailureDomain by, SurvivalPlan plan, Function<Loss, String> name) {
    this.name = name;
    this.problem = problem;
    this.by = by;
    this.plan = plan;
    worst = plan.losses().subList(0, Math.min(MOST_BARS, plan.losses().size()));
  }

  NetworkChart network() {
    NetworkChart chart = NetworkChart.of("The most that each link carries after any one failure");
    if (problem.network().nodes().stream().anyMatch(node -> node.position().isPresent())) {
      chart.geographic();
    }
    for (Node node : problem.network().nodes()) {
      chart.node(
          node.name(),
          node.position().map(Position::longitude).orElse(Double.NaN),
          node.position().map(Position::latitude).orElse(Double.NaN),
          Double.NaN);
    }
    for (Link link : problem.network().links()) {
      chart.link(link.name(), link.from(), link.to(), plan.peaks().getOrDefault(link.name(), 0.0));
    }
    List<Detour> detours = new ArrayList<>();
    for (Loss loss : plan.losses()) {
      loss.hits().stream()
          .filter(hit -> hit.fate() == Fate.REROUTED)
          .forEach(hit -> detours.add(new Detour(name.apply(loss), hit)));
    }
    Map<String, Request> requests = Maps.uniqueIndex(problem.requests(), Request::name);
    return chart
        .routes(
            detours, detour -> drawn(detour, requireNonNull(requests.get(detour.hit().request()))))
        .caption(
            "Colour shows the share in use at worst. Choose a request to see its way round a failure.");
  }

  private static Route drawn(Detour detour, Request request) {
    Route drawn = Route.from(request.name() + " without " + detour.domain(), request.source());
    for (Step step : detour.hit().steps()) {
      step.link().ifPresent(drawn::cross);
      step.service().ifPresent(drawn::stop);
    }
    return drawn.detail("cost " + FixedPoint.text(detour.hit().cost()));
  }

  BarChart fates() {
    BarChart chart = bars("Connections hit by each failure", Axis.whole("connections")).stacked();
    for (Fate fate : List.of(Fate.REROUTED, Fate.LOST, Fate.SWITCHED, Fate.ENDED)) {
      if (fate != Fate.ENDED || by == FailureDomain.NODE) {
        chart.bars(
            fate.name().toLowerCase(Locale.ROOT),
            worst.stream().mapToDouble(loss -> loss.count(fate)).toArray());
      }
    }
    return chart.caption(
        (worst.size() < plan.losses().size()
                ? "The " + worst.size() + " worst failures."
                : "Worst first.")
            + (by == FailureDomain.NODE
                ? " A connection is ended if it starts or ends at the node."
                : ""));
  }

  BarChart utilisations() {
    return bars("The fullest link after each failure", Axis.share("utilisation"))
        .bars("fullest link", worst.stream().mapToDouble(Loss::utilisation).toArray())
        .caption("Backups that still stand count as load. The table losses names the link.");
  }

  private BarChart bars(String title, Axis axis) {
    return BarChart.of(title, worst.stream().map(name).toList(), axis).categoryLabel(by.label());
  }
}
