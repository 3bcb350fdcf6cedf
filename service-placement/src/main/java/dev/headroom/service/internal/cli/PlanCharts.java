package dev.headroom.service.internal.cli;

import dev.headroom.common.solve.FixedPoint;
import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.LineChart;
import dev.headroom.frontend.report.NetworkChart;
import dev.headroom.frontend.report.Series;
import dev.headroom.service.internal.solver.Loads;
import dev.headroom.service.model.Backup;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Failure;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.Node;
import dev.headroom.service.model.Position;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Reroute;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Step;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The pictures of one plan. */
final class PlanCharts {

  /** Times from this one on are drawn as dates. It is September 2001, in seconds since 1970. */
  private static final double FIRST_DATE = 1e9;

  private record LabelledWalk(String label, String source, List<Step> steps, double cost) {}

  private record Reservation(double from, double to, double bandwidth) {}

  private PlanCharts() {}

  static NetworkChart network(RoutingProblem problem, RoutingPlan plan, List<Loads.Load> loads) {
    Map<Element, Double> utilisation = new HashMap<>();
    loads.stream()
        .filter(load -> load.capacity() > 0)
        .forEach(load -> utilisation.put(load.element(), load.utilisation()));
    NetworkChart chart = NetworkChart.of("Peak load on links and nodes");
    if (problem.network().nodes().stream().anyMatch(node -> node.position().isPresent())) {
      chart.geographic();
    }
    for (Node node : problem.network().nodes()) {
      chart.node(
          node.name(),
          node.position().map(Position::longitude).orElse(Double.NaN),
          node.position().map(Position::latitude).orElse(Double.NaN),
          utilisation.getOrDefault(Element.node(node.name()), Double.NaN));
    }
    for (Link link : problem.network().links()) {
      double load = utilisation.getOrDefault(Element.link(link.name()), Double.NaN);
      chart.link(link.name(), link.from(), link.to(), load);
    }
    return chart
        .routes(walks(problem, plan), PlanCharts::drawn)
        .caption(
            "Colour shows the peak share in use. Choose a request to see its route and services.");
  }

  private static List<LabelledWalk> walks(RoutingProblem problem, RoutingPlan plan) {
    List<LabelledWalk> walks = new ArrayList<>();
    for (int index = 0; index < plan.routes().size(); index++) {
      Route route = plan.routes().get(index);
      String source = problem.requests().get(index).source();
      if (route.accepted() || route.lostAt().isPresent()) {
        String label = route.request() + (route.accepted() ? "" : " (lost)");
        walks.add(new LabelledWalk(label, source, route.steps(), route.cost()));
      }
      int number = 0;
      for (Reroute reroute : route.reroutes()) {
        String label = route.request() + " (reroute " + ++number + ")";
        walks.add(new LabelledWalk(label, source, reroute.steps(), reroute.cost()));
      }
      int backups = 0;
      for (Backup backup : route.backups()) {
        String label =
            route.request() + (++backups == 1 ? " (backup)" : " (backup " + backups + ")");
        walks.add(new LabelledWalk(label, source, backup.steps(), Double.NaN));
      }
    }
    return walks;
  }

  private static dev.headroom.frontend.report.Route drawn(LabelledWalk walk) {
    var drawn = dev.headroom.frontend.report.Route.from(walk.label(), walk.source());
    for (Step step : walk.steps()) {
      step.link().ifPresent(drawn::cross);
      step.service().ifPresent(drawn::stop);
    }
    return drawn.detail(
        Double.isNaN(walk.cost()) ? "held in reserve" : "cost " + FixedPoint.text(walk.cost()));
  }

  static LineChart traffic(RoutingProblem problem, RoutingPlan plan) {
    List<Request> requests = problem.requests();
    double first =
        requests.stream().mapToDouble(Request::start).filter(time -> time > 0).min().orElse(0);
    double last =
        requests.stream().mapToDouble(each -> each.end().orElse(each.start())).max().orElse(0);
    double origin = first >= FIRST_DATE ? first : 0;
    List<Reservation> offered = new ArrayList<>();
    List<Reservation> carried = new ArrayList<>();
    for (int index = 0; index < requests.size(); index++) {
      Request request = requests.get(index);
      Route route = plan.routes().get(index);
      double from = Math.max(origin, request.start());
      double to = request.end().orElse(last);
      offered.add(new Reservation(from, to, request.bandwidth()));
      if (route.accepted() || route.lostAt().isPresent()) {
        carried.add(new Reservation(from, route.lostAt().orElse(to), request.bandwidth()));
      }
    }
    Axis time = origin > 0 ? Axis.time(ZoneId.of("UTC")) : Axis.number("time");
    LineChart chart =
        LineChart.of("Traffic over time", time, Axis.number("bandwidth"))
            .area(
                Series.total(
                    "carried", carried, Reservation::from, Reservation::to, Reservation::bandwidth))
            .steps(
                Series.total(
                    "offered",
                    offered,
                    Reservation::from,
                    Reservation::to,
                    Reservation::bandwidth));
    for (Failure failure : problem.failures()) {
      chart.mark(
          failure.element().name() + " down",
          failure.time(),
          failure.until().orElse(failure.time()));
    }
    return chart.caption("The gap between the two is traffic that was rejected or lost.");
  }
}
