package dev.headroom.benchmarks.service;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.headroom.common.ortools.OrTools;
import dev.headroom.common.solve.Budget;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.RoutingProblem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.BidirectionalDijkstraShortestPath;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.DirectedWeightedPseudograph;

/**
 * CP-SAT with the path model of unsplittable flow, for directed links, whole amounts and no chains.
 * Several greedy routings that avoid full links supply the paths, and the best of them is the hint.
 * Their time is not counted.
 */
final class PathPeer {
  /** More greedy routings give a request more paths to choose from, and a larger model. */
  private static final int ROUTINGS = 10;

  private final List<Link> links;
  private final List<Request> requests;
  private final Graph<String, Integer> graph = new DirectedWeightedPseudograph<>(Integer.class);

  private PathPeer(RoutingProblem problem) {
    links = problem.network().links();
    requests = problem.requests();
    problem.network().nodes().forEach(node -> graph.addVertex(node.name()));
    for (int link = 0; link < links.size(); link++) {
      graph.addEdge(links.get(link).from(), links.get(link).to(), link);
    }
  }

  /** Returns the most value that it carries within a time. */
  static double carried(RoutingProblem problem, Duration limit) {
    return new PathPeer(problem).solve(limit);
  }

  private double solve(Duration limit) {
    Random random = new Random(1);
    List<Map<Request, List<Integer>>> routings =
        Stream.generate(() -> greedy(random)).limit(ROUTINGS).toList();
    Map<Request, List<Integer>> best =
        Collections.max(routings, Comparator.comparingDouble(PathPeer::value));
    CpModel model = OrTools.cpModel();
    LinearExprBuilder value = LinearExpr.newBuilder();
    List<LinearExprBuilder> loads =
        Stream.generate(LinearExpr::newBuilder).limit(links.size()).toList();
    for (Request request : requests) {
      List<Literal> choices = new ArrayList<>();
      for (List<Integer> path :
          routings.stream()
              .map(each -> each.get(request))
              .filter(Objects::nonNull)
              .distinct()
              .toList()) {
        BoolVar taken = model.newBoolVar("");
        model.addHint(taken, path.equals(best.get(request)));
        choices.add(taken);
        value.addTerm(taken, Math.round(request.value()));
        path.forEach(link -> loads.get(link).addTerm(taken, Math.round(request.bandwidth())));
      }
      model.addAtMostOne(choices);
    }
    for (int link = 0; link < links.size(); link++) {
      model.addLessOrEqual(loads.get(link), Math.round(links.get(link).bandwidth()));
    }
    model.maximize(value);
    CpSolver solver = OrTools.cpSolver();
    CpSolverStatus status =
        OrTools.solve(
            solver, model, Budget.defaults().withTimeLimit(limit).withThreads(8).start(), 0);
    return Math.max(value(best), status == CpSolverStatus.UNKNOWN ? 0 : solver.objectiveValue());
  }

  /** Routes the large requests first, and equal ones in a random order. */
  private Map<Request, List<Integer>> greedy(Random random) {
    double[] free = links.stream().mapToDouble(Link::bandwidth).toArray();
    double[] length = random.doubles(free.length, 1, 1.5).toArray();
    List<Request> order = new ArrayList<>(requests);
    Collections.shuffle(order, random);
    order.sort(Comparator.comparingDouble(request -> -request.bandwidth()));
    Map<Request, List<Integer>> paths = new HashMap<>();
    for (Request request : order) {
      Graph<String, Integer> weighted =
          new AsWeightedGraph<>(
              graph,
              link ->
                  free[link] < request.bandwidth()
                      ? Double.POSITIVE_INFINITY
                      : length[link] * (2 - free[link] / links.get(link).bandwidth()),
              false,
              false);
      GraphPath<String, Integer> path =
          BidirectionalDijkstraShortestPath.findPathBetween(
              weighted, request.source(), request.target());
      if (path != null && Double.isFinite(path.getWeight())) {
        path.getEdgeList().forEach(link -> free[link] -= request.bandwidth());
        paths.put(request, path.getEdgeList());
      }
    }
    return paths;
  }

  private static double value(Map<Request, List<Integer>> routing) {
    return routing.keySet().stream().mapToDouble(Request::value).sum();
  }
}
