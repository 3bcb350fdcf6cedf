package dev.headroom.frontend.report;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Nodes and links coloured by load, with a chooser that highlights one route. */
public final class NetworkChart extends Chart {
  private static final double LOAD_STEPS = 1000;

  private record Node(String name, double x, double y, double load) {}

  /** Each place is the link's position among the links of that end, which is short to write. */
  private record Link(String name, int from, int to, double load, int fromPlace, int toPlace) {}

  private final List<Node> nodes = new ArrayList<>();
  private final List<List<Integer>> neighbours = new ArrayList<>();
  private final Map<String, Integer> nodeNumbers = new HashMap<>();
  private final List<Link> links = new ArrayList<>();
  private final Map<String, Link> linksByName = new HashMap<>();
  private List<Route> routes = List.of();
  private boolean geographic;

  private NetworkChart(String title) {
    super(title);
  }

  /** Returns an empty network. */
  public static NetworkChart of(String title) {
    return new NetworkChart(title);
  }

  @Override
  public NetworkChart caption(String caption) {
    super.caption(caption);
    return this;
  }

  /** Takes x as longitude and y as latitude, provided that all of them can be. */
  public NetworkChart geographic() {
    geographic = true;
    return this;
  }

  /**
   * Adds a node. With NaN for x or y it is placed by its links. Its load is the share in use, or
   * NaN for none.
   */
  public NetworkChart node(String name, double x, double y, double load) {
    checkArgument(nodeNumbers.putIfAbsent(name, nodes.size()) == null, "Two nodes are %s", name);
    nodes.add(new Node(name, x, y, load));
    neighbours.add(new ArrayList<>());
    return this;
  }

  /** Adds a link between two nodes added before. Its load is the share in use, or NaN for none. */
  public NetworkChart link(String name, String from, String to, double load) {
    int tail = numberOf(from);
    int head = numberOf(to);
    Link link =
        new Link(name, tail, head, load, neighbours.get(tail).size(), neighbours.get(head).size());
    checkArgument(linksByName.putIfAbsent(name, link) == null, "Two links are %s", name);
    links.add(link);
    neighbours.get(tail).add(head);
    neighbours.get(head).add(tail);
    return this;
  }

  /** Sets the routes to choose from. Only those that fit on the page are made. */
  public <T> NetworkChart routes(List<T> items, Function<T, Route> toRoute) {
    routes = Lists.transform(items, toRoute::apply);
    return this;
  }

  private int numberOf(String node) {
    Integer number = nodeNumbers.get(node);
    if (number == null) {
      throw new IllegalArgumentException("No node is " + node);
    }
    return number;
  }

  @Override
  boolean isEmpty() {
    return nodes.isEmpty();
  }

  @Override
  long size() {
    return 4L * (nodes.size() + links.size()) + 10L * routes.size();
  }

  @Override
  void write(Json json) throws IOException {
    json.put("type", "network");
    int nodeCount = writeNodes(json);
    int linkCount = writeLinks(json);
    int routeCount = writeRoutes(json);
    if (nodeCount < nodes.size()) {
      json.put("cut", Text.firstOf(nodeCount, nodes.size(), "nodes, and no links or routes"));
    } else if (linkCount < links.size()) {
      json.put("cut", Text.firstOf(linkCount, links.size(), "links, and no routes"));
    } else if (routeCount < routes.size()) {
      json.put("cut", Text.firstOf(routeCount, routes.size(), "routes"));
    }
  }

  private int writeNodes(Json json) throws IOException {
    double[] x = nodes.stream().mapToDouble(Node::x).toArray();
    double[] y = nodes.stream().mapToDouble(Node::y).toArray();
    int[][] adjacent =
        neighbours.stream()
            .map(list -> list.stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    NodePositions.complete(adjacent, x, y, geographic);
    int count = 0;
    json.name("nodes").beginArray();
    for (; count < nodes.size() && json.room() > 0; count++) {
      Node node = nodes.get(count);
      json.value(node.name).value(x[count]).value(y[count]).value(rounded(node.load));
    }
    json.endArray();
    return count;
  }

  private int writeLinks(Json json) throws IOException {
    int count = 0;
    json.name("links").beginArray();
    for (; count < links.size() && json.room() > 0; count++) {
      Link link = links.get(count);
      json.value(link.name).value(link.from).value(link.to).value(rounded(link.load));
    }
    json.endArray();
    return count;
  }

  private static double rounded(double load) {
    return load > 0 ? Math.max(1, Math.rint(load * LOAD_STEPS)) / LOAD_STEPS : load;
  }

  private int writeRoutes(Json json) throws IOException {
    Map<String, Integer> stopNumbers = new HashMap<>();
    int count = 0;
    json.name("routes").beginArray();
    for (; count < routes.size() && json.room() > 0; count++) {
      writeRoute(json, routes.get(count), stopNumbers);
    }
    json.endArray();
    return count;
  }

  /** A crossing is its link's place. A stop is its label, or -1 minus that label's number. */
  private void writeRoute(Json json, Route route, Map<String, Integer> stopNumbers)
      throws IOException {
    int at = numberOf(route.start);
    json.beginArray().value(route.name).value(route.detailText()).value(at);
    for (Route.Step step : route.steps) {
      if (step.crosses()) {
        Link link = linksByName.get(step.text());
        if (link == null || (link.from != at && link.to != at)) {
          throw new IllegalArgumentException(
              route.name + " cannot cross " + step.text() + " from " + nodes.get(at).name);
        }
        json.value(link.from == at ? link.fromPlace : link.toPlace);
        at = link.from == at ? link.to : link.from;
      } else {
        Integer number = stopNumbers.putIfAbsent(step.text(), stopNumbers.size());
        if (number == null) {
          json.value(step.text());
        } else {
          json.value(-1 - number);
        }
      }
    }
    json.endArray();
  }
}
