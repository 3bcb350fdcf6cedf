package dev.headroom.common.mwis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import dev.headroom.common.graph.UndirectedGraph;
import dev.headroom.common.ortools.OrTools;
import dev.headroom.common.solve.Budget;
import dev.headroom.common.solve.Meter;
import dev.headroom.common.solve.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IndependentSetSolverTest {
  private static final Budget UNTIMED = Budget.defaults();

  @Test
  void oneSolverServesChangingWeights() {
    Random random = new Random(1);
    for (int seed = 0; seed < 40; seed++) {
      UndirectedGraph graph = Sample.of(seed, seed % 2 == 0 ? 12 : 70).graph();
      IndependentSetSolver solver = new IndependentSetSolver(graph);
      for (int call = 0; call < 5; call++) {
        double[] weights = random.ints(graph.size(), -12, 9).asDoubleStream().toArray();
        int[] open = IntStream.range(0, graph.size()).filter(v -> weights[v] > 0).toArray();
        double[] openWeights = Arrays.stream(open).mapToDouble(v -> weights[v]).toArray();
        IndependentSet set = solver.solve(weights, UNTIMED.start());
        assertThat(set.status()).isEqualTo(Status.OPTIMAL);
        assertThat(set.vertices()).isSorted();
        assertThat(IntStream.of(set.vertices()).allMatch(v -> weights[v] > 0)).isTrue();
        assertThat(set.weight())
            .isEqualTo(new Sample(graph, weights::clone, true).weigh(set.vertices()))
            .isEqualTo(new Sample(graph.induced(open), openWeights::clone, true).optimum());
      }
    }
  }

  @Test
  void addsUpComponentsAndBoundsThemUnderAnyBudget() {
    for (int seed = 0; seed < 14; seed++) {
      Sample part = Sample.of(seed, 70);
      double optimum = 3 * solve(part, UNTIMED.start(), Long.MAX_VALUE).weight();
      Sample sample = threeInterleavedCopies(part);
      for (long steps : new long[] {0, 300, 3_000, Long.MAX_VALUE}) {
        IndependentSet set = solve(sample, UNTIMED.start(), steps);
        double tolerance = sample.tolerance(optimum);
        assertThat(set.weight()).isLessThanOrEqualTo(optimum + tolerance);
        assertThat(set.bound()).isGreaterThanOrEqualTo(optimum - tolerance);
        assertThat(set.status() == Status.OPTIMAL || steps < Long.MAX_VALUE).isTrue();
      }
    }
  }

  @Test
  void agreesWithCpSatOnGraphsOfLargeCliques() {
    for (int seed = 0; seed < 6; seed++) {
      Random random = new Random(seed);
      List<List<Integer>> members = new ArrayList<>();
      for (int vertex = 0; vertex < 150; vertex++) {
        members.add(List.of(random.nextInt(12), 12 + random.nextInt(18), 30 + random.nextInt(18)));
      }
      long[] whole = random.longs(members.size(), 1, 1000).toArray();
      double[] weights = Arrays.stream(whole).mapToDouble(weight -> weight / 7.0).toArray();
      Sample sample = new Sample(UndirectedGraph.ofSharedMembers(members), weights::clone, false);
      IndependentSet set = solve(sample, UNTIMED.start(), Long.MAX_VALUE);
      assertThat(set.status()).isEqualTo(Status.OPTIMAL);
      assertThat(7 * set.weight()).isCloseTo(cpSat(members, 48, whole), within(1e-6));
    }
  }

  @Test
  void provesAKnownCodeSizeOnTwoThreads() {
    // The largest binary code of length 8 and distance 4 has 16 words.
    UndirectedGraph.Builder graph = UndirectedGraph.builder(256);
    for (int pair = 0; pair < 256 * 256; pair++) {
      if (Integer.bitCount(pair / 256 ^ pair % 256) < 4) {
        graph.addEdge(pair / 256, pair % 256);
      }
    }
    Meter meter = UNTIMED.withTimeLimit(Duration.ofMinutes(2)).start();
    IndependentSet set = solve(Sample.unit(graph.build()), meter, Long.MAX_VALUE);
    assertThat(set.weight()).isEqualTo(16);
    assertThat(set.status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void reducesALongCycleAndALargeStarToNothing() {
    int size = 50_001;
    UndirectedGraph.Builder graph = UndirectedGraph.builder(2 * size);
    for (int vertex = 0; vertex < size; vertex++) {
      graph.addEdge(vertex, (vertex + 1) % size).addEdge(size, size + vertex);
    }
    double[] weights = Sample.unit(graph.build()).weights().values();
    weights[size] = size - 2;
    IndependentSet set = solve(new Sample(graph.build(), weights::clone, true), UNTIMED.start(), 0);
    assertThat(set.weight()).isEqualTo(size / 2 + size - 1);
    assertThat(set.status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void theSeedFixesAnUnfinishedSolve() {
    IndependentSet first = solve(hard(), UNTIMED.start(), 20_000);
    IndependentSet second = solve(hard(), UNTIMED.start(), 20_000);
    assertThat(first.status()).isEqualTo(Status.FEASIBLE);
    assertThat(second.vertices()).isEqualTo(first.vertices());
    assertThat(second.bound()).isEqualTo(first.bound());
  }

  @Test
  void stopsAtTheTimeLimitAndOnInterruption() {
    Meter timed = UNTIMED.withTimeLimit(Duration.ofMillis(150)).start();
    assertThat(solve(hard(), timed, Long.MAX_VALUE).status()).isEqualTo(Status.FEASIBLE);
    Thread.currentThread().interrupt();
    IndependentSet set = solve(hard(), UNTIMED.start(), Long.MAX_VALUE);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(set.weight()).isPositive().isLessThan(set.bound());
  }

  @Test
  void takesTheEmptyGraphAndRefusesBadWeights() {
    IndependentSet set = solve(Sample.unit(UndirectedGraph.builder(0).build()), UNTIMED.start(), 0);
    assertThat(set.vertices()).isEmpty();
    assertThat(set.status()).isEqualTo(Status.OPTIMAL);
    IndependentSetSolver solver = new IndependentSetSolver(UndirectedGraph.builder(1).build());
    assertThatThrownBy(() -> solver.solve(new double[2], UNTIMED.start()))
        .hasMessageContaining("one weight for each");
    assertThatThrownBy(() -> solver.solve(new double[] {Double.NaN}, UNTIMED.start()))
        .hasMessageContaining("finite");
  }

  private static IndependentSet solve(Sample sample, Meter meter, long steps) {
    IndependentSet set =
        new IndependentSetSolver(sample.graph()).solve(sample.weights().values(), meter, steps);
    assertThat(sample.weigh(set.vertices()))
        .isCloseTo(set.weight(), within(sample.tolerance(set.weight())));
    return set;
  }

  private static Sample hard() {
    Random random = new Random(1);
    UndirectedGraph.Builder graph = UndirectedGraph.builder(500);
    for (int edge = 0; edge < 10_000; edge++) {
      graph.addEdge(random.nextInt(500), random.nextInt(500));
    }
    return Sample.unit(graph.build());
  }

  private static Sample threeInterleavedCopies(Sample part) {
    double[] original = part.weights().values();
    double[] weights = new double[3 * original.length];
    UndirectedGraph.Builder graph = UndirectedGraph.builder(weights.length);
    for (int vertex = 0; vertex < weights.length; vertex++) {
      weights[vertex] = original[vertex / 3];
      for (int neighbour : part.graph().neighbours(vertex / 3)) {
        graph.addEdge(vertex, 3 * neighbour + vertex % 3);
      }
    }
    return new Sample(graph.build(), weights::clone, part.whole());
  }

  private static double cpSat(List<List<Integer>> members, int memberCount, long[] weights) {
    CpModel model = OrTools.cpModel();
    BoolVar[] chosen = new BoolVar[weights.length];
    Arrays.setAll(chosen, vertex -> model.newBoolVar(""));
    for (int member = 0; member < memberCount; member++) {
      int shared = member;
      model.addAtMostOne(
          IntStream.range(0, chosen.length)
              .filter(vertex -> members.get(vertex).contains(shared))
              .mapToObj(vertex -> chosen[vertex])
              .toArray(BoolVar[]::new));
    }
    model.maximize(LinearExpr.weightedSum(chosen, weights));
    CpSolver solver = OrTools.cpSolver();
    solver.getParameters().setLinearizationLevel(2);
    assertThat(OrTools.solve(solver, model, UNTIMED.start(), 60)).isEqualTo(CpSolverStatus.OPTIMAL);
    return solver.objectiveValue();
  }
}
