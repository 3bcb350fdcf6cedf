package dev.headroom.service.internal.solver.joint;

import dev.headroom.common.solve.Meter;
import dev.headroom.service.internal.solver.admission.Decision;
import dev.headroom.service.internal.solver.admission.Diagnosis;
import dev.headroom.service.internal.solver.admission.ResidualNetwork;
import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.ExactSearch;
import dev.headroom.service.internal.solver.graph.Metric;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.model.Request;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The demands that a joint plan decides, numbered from 0, and the periods in which they hold
 * capacity.
 *
 * <p>Load peaks only at the last arrival before a departure, and each such moment is called a
 * <i>period</i>. These are the maximal cliques of the demands' interval graph, so capacities that
 * are kept in every period are kept at all times.
 *
 * <p>A demand is a whole request, except in a batch that only gives a bound. There, neighbours of
 * the same name are the {@linkplain Outages#legs legs} of one request.
 */
final class Batch {
  final Topology topology;
  final List<Demand> demands;
  final int periods;

  /** The residual capacities of the idle network. Whoever changes an entry must restore it. */
  final long[] idle;

  private final ExactSearch search;
  private final Diagnosis diagnosis;

  /** For each demand, the resources that it may not use because of failures, in rising order. */
  private final int[][] closed;

  private final int[] nextRequest;
  private final int[] firstPeriod;
  private final int[] endPeriod;

  Batch(
      Topology topology,
      List<Request> requests,
      Function<Request, int[]> closedTo,
      long searchLimit,
      Meter meter) {
    this.topology = topology;
    Metric delays = Metric.delay(topology);
    search = new ExactSearch(topology, delays, searchLimit, meter::expired);
    diagnosis = new Diagnosis(topology, delays);
    demands = requests.stream().map(request -> new Demand(topology, request)).toList();
    idle = topology.resources().capacities();
    closed = requests.stream().map(closedTo).toArray(int[][]::new);
    nextRequest = new int[requests.size()];
    for (int demand = size() - 1; demand >= 0; demand--) {
      boolean continued =
          demand + 1 < size()
              && requests.get(demand).name().equals(requests.get(demand + 1).name());
      nextRequest[demand] = continued ? nextRequest[demand + 1] : demand + 1;
    }
    double[] periodStarts = periodStarts(requests);
    periods = periodStarts.length;
    firstPeriod = requests.stream().mapToInt(each -> before(periodStarts, start(each))).toArray();
    endPeriod = requests.stream().mapToInt(each -> before(periodStarts, end(each))).toArray();
  }

  private static double[] periodStarts(List<Request> requests) {
    double[] starts = requests.stream().mapToDouble(Batch::start).sorted().distinct().toArray();
    return requests.stream()
        .mapToDouble(request -> starts[before(starts, end(request)) - 1])
        .sorted()
        .distinct()
        .toArray();
  }

  private static double start(Request request) {
    return Math.abs(request.start()); // -0 is a valid start, yet sorts before 0
  }

  static double end(Request request) {
    return request.end().orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns how many of these rising times are earlier than a time. */
  private static int before(double[] times, double time) {
    int position = Arrays.binarySearch(times, time);
    return position >= 0 ? position : -position - 1;
  }

  int size() {
    return demands.size();
  }

  /** Returns the number of capacity constraints, which is one for each resource in each period. */
  long cells() {
    return (long) periods * topology.resources().count();
  }

  /**
   * Estimates the cost of one search, in searches of a 100-node network with one period. It grows
   * with the nodes, and with the periods over which prices and capacities must be gathered. Step
   * budgets are divided by it.
   */
  double searchEffort() {
    double periodEffort = periods == 1 ? 0 : 3 + meanSpan() * topology.resources().count() / 5_000;
    return Math.max(1, topology.nodes() / 100.0) + periodEffort;
  }

  /** Returns the mean number of periods in which a demand holds capacity. */
  double meanSpan() {
    return IntStream.range(0, size()).map(each -> end(each) - first(each)).average().orElse(1);
  }

  /** Returns the first demand that belongs to a later request, or the size. */
  int nextRequest(int demand) {
    return nextRequest[demand];
  }

  double value(int demand) {
    return demands.get(demand).request().value();
  }

  double bandwidth(int demand) {
    return demands.get(demand).request().bandwidth();
  }

  /** Returns the share of its resource's capacity that one of a demand's moves takes. */
  double share(int demand, int move) {
    return bandwidth(demand) * topology.share(move);
  }

  /** Returns the first period in which a demand holds capacity. */
  int first(int demand) {
    return firstPeriod[demand];
  }

  /** Returns the period after the last in which a demand holds capacity. */
  int end(int demand) {
    return endPeriod[demand];
  }

  /** Seeks a demand's lightest valid walk that no failure closes to it. */
  ExactSearch.Result lightest(int demand, long[] residual, Metric metric, double maxWeight) {
    return stranded(demand)
        ? new ExactSearch.Result(null, maxWeight, true)
        : whileClosed(
            demand,
            residual,
            () -> search.lightest(demands.get(demand), residual, metric, maxWeight));
  }

  /** Returns a demand's fastest walk that no failure closes to it, or why it has none. */
  Decision decide(int index, long[] residual) {
    Demand demand = demands.get(index);
    return whileClosed(
        index,
        residual,
        () ->
            stranded(index)
                ? Decision.reject(diagnosis.explain(demand, residual, true), true)
                : diagnosis.decide(demand, residual, search.fastest(demand, residual)));
  }

  /** Returns whether a walk avoids all that is closed to a demand. */
  boolean open(int demand, Walk walk) {
    return !stranded(demand)
        && Arrays.stream(walk.moves()).noneMatch(move -> isClosed(demand, topology.resource(move)));
  }

  /** Returns whether a demand's source is down, which stops even a walk of no moves. */
  private boolean stranded(int demand) {
    return isClosed(demand, topology.resources().ofNode(demands.get(demand).source()));
  }

  private boolean isClosed(int demand, int resource) {
    return Arrays.binarySearch(closed[demand], resource) >= 0;
  }

  private <T> T whileClosed(int demand, long[] residual, Supplier<T> work) {
    int[] resources = closed[demand];
    long[] before = new long[resources.length];
    for (int index = 0; index < resources.length; index++) {
      before[index] = residual[resources[index]];
      residual[resources[index]] = ResidualNetwork.DOWN;
    }
    T result = work.get();
    for (int index = 0; index < resources.length; index++) {
      residual[resources[index]] = before[index];
    }
    return result;
  }
}
