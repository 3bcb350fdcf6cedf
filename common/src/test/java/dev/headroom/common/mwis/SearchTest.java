package dev.headroom.common.mwis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.common.graph.UndirectedGraph;
import dev.headroom.common.solve.Budget;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Tries each part by itself, as in the portfolio one would cover for another. */
class SearchTest {
  private record Solved(Sample sample, double optimum) {}

  private static final List<Solved> SMALL =
      IntStream.range(0, 420)
          .mapToObj(seed -> Sample.of(seed, 3 + seed % 32))
          .map(sample -> new Solved(sample, sample.optimum()))
          .toList();

  @Test
  void branchAndBoundProvesTheOptimum() {
    SMALL.forEach(solved -> assertProves(solved, SearchTest::branchAndBound));
  }

  @Test
  void branchAndCutProvesTheOptimum() {
    SMALL.forEach(solved -> assertProves(solved, incumbent -> new BranchAndCut(incumbent, 1)));
  }

  @Test
  void theExactSearchesAgreeOnSetsOfSeveralWords() {
    for (int seed = 0; seed < 14; seed++) {
      Sample sample = Sample.of(seed, 66 + seed);
      Incumbent incumbent = start(sample);
      Search search = new BranchAndCut(incumbent, seed);
      while (!incumbent.proved()) {
        search.advance();
      }
      assertProves(new Solved(sample, incumbent.weight()), SearchTest::branchAndBound);
    }
  }

  @Test
  void eachLocalSearchReachesTheOptimumOfEqualWeights() {
    for (int seed = 0; seed < SMALL.size(); seed += 7) {
      assertReaches(SMALL.get(seed), incumbent -> new Annealing(incumbent, 1));
      assertReaches(SMALL.get(seed), incumbent -> new PenaltySearch(incumbent, 1));
    }
  }

  @Test
  void wordSearchFindsTheOptimum() {
    for (Solved solved : SMALL) {
      Sample sample = solved.sample();
      assertOptimal(solved, new WordSearch(sample.graph()).solve(sample.weights().values()));
    }
  }

  @Test
  void theKernelKeepsAnOptimum() {
    for (Solved solved : SMALL) {
      Kernel kernel = new Kernel(solved.sample().graph(), solved.sample().weights().values());
      UndirectedGraph left = kernel.reduce(Budget.defaults().start());
      double[] weights = IntStream.range(0, left.size()).mapToDouble(kernel::weight).toArray();
      BitSet chosen = new BitSet();
      IntStream.of(new WordSearch(left).solve(weights)).forEach(chosen::set);
      assertOptimal(solved, kernel.expand(chosen));
    }
  }

  private static Search branchAndBound(Incumbent incumbent) {
    return new BranchAndBound(incumbent, new Subproblems(incumbent));
  }

  private static Incumbent start(Sample sample) {
    return new Incumbent(sample.graph(), sample.weights().values(), sample.whole());
  }

  private static void assertProves(Solved solved, Function<Incumbent, Search> searchOf) {
    Incumbent incumbent = start(solved.sample());
    Search search = searchOf.apply(incumbent);
    double leastBound = incumbent.weight() + incumbent.gap();
    while (!incumbent.proved() && search.share() > 0) {
      search.advance();
      leastBound = Math.min(leastBound, incumbent.weight() + incumbent.gap());
    }
    assertThat(incumbent.proved()).isTrue();
    assertThat(leastBound + solved.sample().tolerance(leastBound))
        .isGreaterThanOrEqualTo(solved.optimum());
    assertOptimal(solved, incumbent.vertices());
  }

  private static void assertReaches(Solved solved, Function<Incumbent, Search> searchOf) {
    Incumbent incumbent = start(solved.sample());
    Search search = searchOf.apply(incumbent);
    for (int i = 0; i < 2_000; i++) {
      search.advance();
    }
    assertOptimal(solved, incumbent.vertices());
  }

  private static void assertOptimal(Solved solved, int[] vertices) {
    assertThat(solved.sample().weigh(vertices))
        .isCloseTo(solved.optimum(), within(solved.sample().tolerance(solved.optimum())));
  }
}
