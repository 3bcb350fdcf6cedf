package dev.headroom.service.internal.solver.graph;

import dev.headroom.common.solve.FixedPoint;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.Node;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.Service;
import dev.headroom.service.model.Step;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An immutable network with its nodes, services and links numbered for the searches.
 *
 * <p>A <i>move</i> is one step that a walk can take. The first moves are arcs, which cross a link
 * in one direction and are sorted by their tails. The others run a service at a host. Each move
 * draws on one of the {@link Resources}. Delays are whole units held in doubles, so that their sums
 * are exact.
 */
public final class Topology {
  /** Stands for no node, move, service or resource. */
  public static final int NONE = -1;

  final int[] firstArc;
  final int[] tail;
  final int[] head;
  final int[] resource;
  final double[] delay;
  final long[] complexityUnits;

  private final Network network;
  private final LinkMode mode;
  private final Resources resources;
  private final FixedPoint delayScale;
  private final Map<String, Integer> nodeNumbers = new HashMap<>();
  private final Map<String, Integer> serviceNumbers = new HashMap<>();
  private final Step[] steps;
  private final int[][] arcsInto;
  private final int[][] hosts;
  private final int[][] hostAt;

  /** Numbers a network whose whole capacity may be used. */
  public Topology(Network network, LinkMode mode) {
    this(network, RoutingOptions.defaults().withLinks(mode));
  }

  /**
   * Numbers a network, with each capacity cut to the share that the options allow. Loops are left
   * out, as no walk gains by them.
   */
  public Topology(Network network, RoutingOptions options) {
    this.network = network;
    mode = options.links();
    resources = new Resources(network, options);
    delayScale =
        FixedPoint.coarsest(
            "delay",
            DoubleStream.concat(
                network.links().stream().mapToDouble(Link::delay),
                network.services().stream().mapToDouble(Service::cost)));
    for (Node node : network.nodes()) {
      nodeNumbers.put(node.name(), nodeNumbers.size());
    }
    firstArc = countArcs();
    int moves = arcs() + network.services().size();
    tail = new int[moves];
    head = new int[moves];
    resource = new int[moves];
    delay = new double[moves];
    complexityUnits = new long[moves];
    steps = new Step[moves];
    addArcs();
    hosts = addHosts();
    arcsInto = group(Arrays.copyOf(head, arcs()), nodes(), 0);
    hostAt = new int[hosts.length][nodes()];
    for (int service = 0; service < hosts.length; service++) {
      Arrays.fill(hostAt[service], NONE);
      for (int move : hosts[service]) {
        hostAt[service][head[move]] = move;
      }
    }
  }

  private int[] countArcs() {
    int[] first = new int[nodes() + 1];
    for (Link link : network.links()) {
      if (!link.from().equals(link.to())) {
        first[node(link.from()) + 1]++;
        first[node(link.to()) + 1] += link.mode(mode) == LinkMode.DIRECTED ? 0 : 1;
      }
    }
    for (int node = 0; node < nodes(); node++) {
      first[node + 1] += first[node];
    }
    return first;
  }

  private void addArcs() {
    int[] nextArc = firstArc.clone();
    int forward = 0;
    for (Link link : network.links()) {
      int from = node(link.from());
      int to = node(link.to());
      if (from != to) {
        define(nextArc[from]++, from, forward, link.delay(), Step.cross(link.name(), link.to()));
        if (link.mode(mode) != LinkMode.DIRECTED) {
          int backward = forward + resources.count(link) - 1;
          define(nextArc[to]++, to, backward, link.delay(), Step.cross(link.name(), link.from()));
        }
      }
      forward += resources.count(link);
    }
  }

  private int[][] addHosts() {
    int[] serviceOf = new int[network.services().size()];
    for (int index = 0; index < serviceOf.length; index++) {
      Service service = network.services().get(index);
      int node = node(service.node());
      int move = arcs() + index;
      serviceNumbers.putIfAbsent(service.name(), serviceNumbers.size());
      serviceOf[index] = service(service.name());
      define(
          move,
          node,
          resources.ofNode(node),
          service.cost(),
          Step.run(service.name(), service.node()));
      complexityUnits[move] = resources.scales.complexity(service.complexity());
    }
    return group(serviceOf, serviceNumbers.size(), arcs());
  }

  private void define(int move, int from, int drawsOn, double cost, Step step) {
    tail[move] = from;
    head[move] = node(step.node());
    resource[move] = drawsOn;
    delay[move] = (double) delayScale.units(cost);
    steps[move] = step;
  }

  /**
   * Returns, for each key from 0 to {@code count - 1}, the positions in {@code keys} that hold it,
   * each raised by {@code offset}.
   */
  private static int[][] group(int[] keys, int count, int offset) {
    int[] sizes = new int[count];
    for (int key : keys) {
      sizes[key]++;
    }
    int[][] groups = new int[count][];
    for (int key = 0; key < count; key++) {
      groups[key] = new int[sizes[key]];
    }
    for (int position = keys.length - 1; position >= 0; position--) {
      groups[keys[position]][--sizes[keys[position]]] = position + offset;
    }
    return groups;
  }

  /** Returns the network that this numbers. */
  public Network network() {
    return network;
  }

  /** Returns the number of nodes. */
  public int nodes() {
    return network.nodes().size();
  }

  /** Returns the number of moves. */
  public int moves() {
    return head.length;
  }

  /** Returns the capacities that moves draw on. */
  public Resources resources() {
    return resources;
  }

  /** Returns a node's number, or NONE. */
  public int node(String name) {
    return nodeNumbers.getOrDefault(name, NONE);
  }

  /** Returns the node at which a move ends. */
  public int head(int move) {
    return head[move];
  }

  /** Returns the node at which a move begins. */
  public int tail(int move) {
    return tail[move];
  }

  /** Returns a node's first outgoing arc. Its arcs end just before {@code firstArc(node + 1)}. */
  public int firstArc(int node) {
    return firstArc[node];
  }

  /** Returns the resource that a move draws on. */
  public int resource(int move) {
    return resource[move];
  }

  /** Returns for each resource the moves that draw on it. */
  public int[][] movesByResource() {
    return group(resource, resources.count(), 0);
  }

  /** Returns a move's delay or processing cost, in units. */
  public double delay(int move) {
    return delay[move];
  }

  /**
   * Returns the share of its resource's usable capacity that a move takes for each unit of
   * bandwidth.
   */
  public double share(int move) {
    return resources.share(resource[move], load(move));
  }

  /** Returns what a move takes of its resource for each unit of bandwidth. */
  public double load(int move) {
    return move < arcs() ? 1 : network.services().get(move - arcs()).complexity();
  }

  /** Returns a move in the model's terms. */
  public Step step(int move) {
    return steps[move];
  }

  /** Returns the move that takes a step from a node, or NONE. */
  int move(int node, Step step) {
    int service = step.service().map(this::service).orElse(NONE);
    IntStream candidates =
        service == NONE
            ? IntStream.range(firstArc[node], firstArc[node + 1])
            : IntStream.of(hostAt[service][node]);
    return candidates
        .filter(move -> move != NONE && steps[move].equals(step))
        .findAny()
        .orElse(NONE);
  }

  /** Returns the moves that run a service. The array is shared. */
  public int[] hosts(int service) {
    return hosts[service];
  }

  /** Returns for each node the move that runs a service there, or NONE. The array is shared. */
  public int[] hostAt(int service) {
    return hostAt[service];
  }

  /** Returns the delay that a number of units stands for. */
  public double delayAmount(double units) {
    return delayScale.amount((long) units);
  }

  /** Returns the most units of delay that do not exceed a limit. */
  double delayUnits(double limit) {
    return FixedPoint.decimal(limit)
        .movePointRight(delayScale.places())
        .setScale(0, RoundingMode.FLOOR)
        .doubleValue();
  }

  int arcs() {
    return firstArc[firstArc.length - 1];
  }

  int services() {
    return hosts.length;
  }

  int service(String name) {
    return serviceNumbers.getOrDefault(name, NONE);
  }

  int[] arcsInto(int node) {
    return arcsInto[node];
  }
}
