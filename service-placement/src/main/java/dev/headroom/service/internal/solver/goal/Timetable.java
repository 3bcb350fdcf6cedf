package dev.headroom.service.internal.solver.goal;

import dev.headroom.service.internal.solver.Holding;
import dev.headroom.service.internal.solver.admission.ResidualNetwork;
import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.model.Failure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Cuts time into periods, and knows what is down when.
 *
 * <p>Load peaks only at the last reservation before a release. Each such moment is a period, so a
 * capacity that is kept in every period is kept at all times.
 */
final class Timetable {
  private record Outage(double from, double until, List<Integer> resources) {}

  private final double[] moments;
  private final List<Outage> outages = new ArrayList<>();

  Timetable(Topology topology, List<Failure> failures, List<Holding> holdings) {
    double[] starts =
        holdings.stream().mapToDouble(each -> each.from() + 0.0).sorted().distinct().toArray();
    moments =
        holdings.stream()
            .filter(each -> each.from() < each.until())
            .mapToDouble(each -> starts[before(starts, each.until()) - 1])
            .sorted()
            .distinct()
            .toArray();
    ResidualNetwork network = new ResidualNetwork(topology);
    for (Failure failure : failures) {
      network.setDown(failure.element(), true);
      List<Integer> down =
          IntStream.range(0, topology.resources().count())
              .filter(resource -> network.residual()[resource] == ResidualNetwork.DOWN)
              .boxed()
              .toList();
      network.setDown(failure.element(), false);
      outages.add(
          new Outage(failure.time(), failure.until().orElse(Double.POSITIVE_INFINITY), down));
    }
  }

  /** Returns how many of these rising times are earlier than a time. */
  private static int before(double[] times, double time) {
    int position = Arrays.binarySearch(times, time + 0.0); // makes -0 equal to 0
    return position >= 0 ? position : -position - 1;
  }

  int periods() {
    return moments.length;
  }

  Leg leg(int request, Demand demand, double from, double until) {
    List<Integer> closed = new ArrayList<>();
    for (Outage outage : outages) {
      if (outage.from() < until && outage.until() > from) {
        closed.addAll(outage.resources());
      }
    }
    return new Leg(
        request, demand, before(moments, from), before(moments, until), List.copyOf(closed));
  }

  /**
   * Returns a request's life, cut at each failure, since any of them might give it a new walk. Only
   * the first leg is protected, as a connection goes on after a failure has taken its backup.
   */
  List<Leg> legsBetweenFailures(int request, Demand demand) {
    double from = demand.request().start();
    double end = demand.request().end().orElse(Double.POSITIVE_INFINITY);
    NavigableSet<Double> cuts = new TreeSet<>(List.of(end));
    outages.forEach(outage -> cuts.add(outage.from() + 0.0));
    List<Leg> legs = new ArrayList<>();
    for (double until : cuts.subSet(from + 0.0, false, end, true)) {
      legs.add(leg(request, legs.isEmpty() ? demand : demand.unprotected(), from, until));
      from = until;
    }
    return legs;
  }
}
