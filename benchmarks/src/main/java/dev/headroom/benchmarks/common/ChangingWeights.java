package dev.headroom.benchmarks.common;

import com.google.common.primitives.Ints;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import dev.headroom.benchmarks.Trial;
import dev.headroom.common.graph.UndirectedGraph;
import dev.headroom.common.mwis.IndependentSetSolver;
import dev.headroom.common.ortools.OrTools;
import dev.headroom.common.solve.Budget;
import dev.headroom.common.solve.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.clique.PivotBronKerboschCliqueFinder;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/**
 * Many solves on one graph of (application, executor) pairs, which conflict if they share an
 * executor or a server. A pair has the weight of its application.
 */
final class ChangingWeights {
  private static final double WHOLE_UNITS = 1e9;

  private final Random random = new Random(1);
  private final int applications;
  private final int skills;
  private final List<List<Integer>> members = new ArrayList<>();
  private final List<int[]> cliques = new ArrayList<>();
  private final UndirectedGraph graph;
  private final Meter meter = Budget.defaults().start();

  private ChangingWeights(int applications, int executors, int skills, int servers) {
    this.applications = applications;
    this.skills = skills;
    for (int application = 0; application < applications; application++) {
      List<Integer> hosts =
          random.ints(1 + random.nextInt(3), executors, executors + servers).boxed().toList();
      for (int executor : random.ints(0, executors).distinct().limit(skills).toArray()) {
        members.add(Stream.concat(hosts.stream(), Stream.of(executor)).toList());
      }
    }
    graph = UndirectedGraph.ofSharedMembers(members);
    for (int member = 0; member < executors + servers; member++) {
      int shared = member;
      cliques.add(
          IntStream.range(0, graph.size()).filter(v -> members.get(v).contains(shared)).toArray());
    }
  }

  /** JGraphT's exact vertex cover is no peer: on some of these graphs it returns no cover. */
  static void tiny(Trial trial) {
    for (ChangingWeights pairs :
        List.of(new ChangingWeights(5, 3, 2, 12), new ChangingWeights(20, 6, 2, 40))) {
      List<double[]> calls = Stream.generate(pairs::drawWeights).limit(10_000).toList();
      Race.run(
          trial,
          Trial.format("%,d solves, %d vertices", calls.size(), pairs.graph.size()),
          () -> pairs.ours(calls),
          "JGraphT's maximal sets, listed once",
          () -> pairs.scanMaximalSets(calls));
    }
  }

  static void cliques(Trial trial) {
    for (int servers : new int[] {300, 40}) {
      ChangingWeights pairs = new ChangingWeights(200, 20, 4, servers);
      List<double[]> calls = Stream.generate(pairs::drawWeights).limit(10).toList();
      OrTools.cpModel(); // loads the native library off the clock
      Race.run(
          trial,
          Trial.format(
              "%d solves, %d vertices, %d servers", calls.size(), pairs.graph.size(), servers),
          () -> pairs.ours(calls),
          "CP-SAT",
          () -> calls.stream().mapToDouble(pairs::cpSat).sum());
    }
  }

  private double[] drawWeights() {
    double[] byApplication = random.doubles(applications).toArray();
    return IntStream.range(0, graph.size()).mapToDouble(v -> byApplication[v / skills]).toArray();
  }

  private double ours(List<double[]> calls) {
    IndependentSetSolver solver = new IndependentSetSolver(graph);
    return calls.stream().mapToDouble(weights -> solver.solve(weights, meter).weight()).sum();
  }

  /**
   * Gets the cliques that the graph was built from, all in its linear relaxation, and no presolve.
   */
  private double cpSat(double[] weights) {
    long[] whole = Arrays.stream(weights).mapToLong(w -> Math.round(w * WHOLE_UNITS)).toArray();
    CpSolver solver = OrTools.cpSolver();
    solver.getParameters().setLinearizationLevel(2).setCpModelPresolve(false);
    if (OrTools.solve(solver, CpSatPeer.model(cliques, whole), meter, 60)
        != CpSolverStatus.OPTIMAL) {
      throw new IllegalStateException("CP-SAT proved no optimum.");
    }
    return solver.objectiveValue() / WHOLE_UNITS;
  }

  private double scanMaximalSets(List<double[]> calls) {
    Graph<Integer, DefaultEdge> complement = new SimpleGraph<>(DefaultEdge.class);
    for (int vertex = 0; vertex < graph.size(); vertex++) {
      complement.addVertex(vertex);
      for (int other = 0; other < vertex; other++) {
        if (!graph.adjacent(vertex, other)) {
          complement.addEdge(vertex, other);
        }
      }
    }
    List<int[]> sets = new ArrayList<>();
    new PivotBronKerboschCliqueFinder<>(complement).forEach(set -> sets.add(Ints.toArray(set)));
    return calls.stream().mapToDouble(weights -> heaviest(sets, weights)).sum();
  }

  private static double heaviest(List<int[]> sets, double[] weights) {
    double heaviest = 0;
    for (int[] set : sets) {
      double weight = 0;
      for (int vertex : set) {
        weight += weights[vertex];
      }
      heaviest = Math.max(heaviest, weight);
    }
    return heaviest;
  }
}
