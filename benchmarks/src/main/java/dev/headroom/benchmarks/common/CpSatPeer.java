package dev.headroom.benchmarks.common;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.LinearExpr;
import dev.headroom.common.graph.UndirectedGraph;
import dev.headroom.common.ortools.OrTools;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The independent set problem for CP-SAT: at most one vertex of each clique of an edge cover. */
final class CpSatPeer {
  private CpSatPeer() {}

  static CpModel model(List<int[]> cliques, long[] weights) {
    CpModel model = OrTools.cpModel();
    BoolVar[] chosen = new BoolVar[weights.length];
    Arrays.setAll(chosen, vertex -> model.newBoolVar(""));
    for (int[] clique : cliques) {
      model.addAtMostOne(Arrays.stream(clique).mapToObj(v -> chosen[v]).toArray(BoolVar[]::new));
    }
    model.maximize(LinearExpr.weightedSum(chosen, weights));
    return model;
  }

  /** Covers all edges by maximal cliques, each grown by the vertex that keeps the most eligible. */
  static List<int[]> cliqueCover(UndirectedGraph graph) {
    BitSet[] neighbours = new BitSet[graph.size()];
    BitSet[] uncovered = new BitSet[graph.size()];
    for (int vertex = 0; vertex < graph.size(); vertex++) {
      neighbours[vertex] = new BitSet();
      Arrays.stream(graph.neighbours(vertex)).forEach(neighbours[vertex]::set);
      uncovered[vertex] = (BitSet) neighbours[vertex].clone();
    }
    List<int[]> cliques = new ArrayList<>();
    for (int vertex = 0; vertex < graph.size(); vertex++) {
      while (!uncovered[vertex].isEmpty()) {
        BitSet clique = new BitSet();
        clique.set(vertex);
        BitSet eligible = (BitSet) neighbours[vertex].clone();
        for (BitSet choice = uncovered[vertex]; !choice.isEmpty(); choice = eligible) {
          int member = keepingMost(choice, eligible, neighbours);
          clique.set(member);
          eligible.and(neighbours[member]);
        }
        clique.stream().forEach(member -> uncovered[member].andNot(clique));
        cliques.add(clique.stream().toArray());
      }
    }
    return cliques;
  }

  private static int keepingMost(BitSet choice, BitSet eligible, BitSet[] neighbours) {
    int best = -1;
    int most = -1;
    for (int vertex = choice.nextSetBit(0); vertex >= 0; vertex = choice.nextSetBit(vertex + 1)) {
      BitSet kept = (BitSet) eligible.clone();
      kept.and(neighbours[vertex]);
      if (kept.cardinality() > most) {
        most = kept.cardinality();
        best = vertex;
      }
    }
    return best;
  }
}
