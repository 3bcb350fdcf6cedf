package dev.headroom.common.mwis;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Depth-first branch and cut over the {@link CliqueProgram}, after Nemhauser and Sigismondi (1992).
 *
 * <p>A node solves the relaxation, rounds it to a set, fixes what its reduced weights rule out, and
 * adds overfull cliques until it finds none. Then it branches on a fractional vertex. Exponential
 * at worst, but graphs made of large cliques seldom need more than the root.
 */
final class BranchAndCut implements Search {
  private static final double INTEGRAL = 1e-6;
  private static final double NOISE_IN_WHOLE_UNITS = 1e-3;
  private static final int MOST_TABLEAU_CELLS = 8_000_000;
  private static final double PROMISING_GAP = 0.1;
  private static final double LARGE_SHARE = 12;
  private static final double SMALL_SHARE = 0.2;
  private static final long TRIAL_WORK = 20_000_000;

  /** A vertex that was put in, and is yet to be tried out; and the state to return to. */
  private record Branch(int vertex, int fixedCount, double bound) {}

  private final Incumbent incumbent;
  private final CliqueProgram program;
  private final Separator separator;
  private final double[] reduced;
  private final Deque<Branch> branches = new ArrayDeque<>();
  private final Deque<Integer> fixed = new ArrayDeque<>();
  private double nodeBound = Double.POSITIVE_INFINITY;
  private double openBound = Double.POSITIVE_INFINITY;
  private long totalWork;
  private boolean seeded;
  private boolean ended;

  BranchAndCut(Incumbent incumbent, long seed) {
    this.incumbent = incumbent;
    this.separator = new Separator(incumbent.graph);
    this.reduced = new double[incumbent.weights.length];
    // Ties stall the simplex method. Noise breaks them, and is too small to spoil a proof.
    double harmless = incumbent.whole ? NOISE_IN_WHOLE_UNITS / incumbent.target() : 0;
    double noise = Math.max(Incumbent.TOLERANCE / 2, harmless);
    SplittableRandom random = new SplittableRandom(seed);
    this.program =
        new CliqueProgram(
            Arrays.stream(incumbent.weights)
                .map(weight -> weight * (1 + noise * random.nextDouble()))
                .toArray());
  }

  @Override
  public double share() {
    if (ended) {
      return 0;
    }
    boolean promising = openBound < incumbent.weight() * (1 + PROMISING_GAP);
    return promising || totalWork < TRIAL_WORK ? LARGE_SHARE : SMALL_SHARE;
  }

  @Override
  public long advance() {
    long work = 1;
    if (!program.pivot()) {
      useSolution();
      work += 20L * reduced.length;
    }
    work += program.takeWork() + separator.takeWork();
    totalWork += work;
    return work;
  }

  private void useSolution() {
    double bound = program.bound(incumbent.weights, reduced);
    nodeBound = Math.min(nodeBound, bound);
    int[] support = support();
    incumbent.offer(support);
    if (nodeBound < incumbent.target()) {
      backtrack();
    } else {
      for (int vertex = 0; vertex < reduced.length; vertex++) {
        if (program.isFree(vertex) && bound + Math.min(0, reduced[vertex]) < incumbent.target()) {
          fix(vertex, 0);
        }
      }
      if (!addCliques(support)) {
        branch();
      }
    }
    openBound = branches.isEmpty() ? nodeBound : branches.getLast().bound();
    incumbent.tighten(openBound);
  }

  /** Returns the vertices that have a share, the largest first. */
  private int[] support() {
    return IntStream.range(0, reduced.length)
        .filter(vertex -> program.value(vertex) > INTEGRAL)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(vertex -> -program.value(vertex))
                .thenComparingDouble(vertex -> -incumbent.weights[vertex]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private boolean addCliques(int[] support) {
    program.dropLooseCliques();
    boolean[] covered = new boolean[reduced.length];
    int before = program.cliques();
    for (int vertex : support) {
      if ((long) program.cliques() * reduced.length > MOST_TABLEAU_CELLS) {
        ended = true;
        break;
      }
      if (covered[vertex]) {
        continue;
      }
      int[] clique =
          seeded ? separator.overfullClique(vertex, program) : separator.largeClique(vertex);
      if (clique.length > 0) {
        program.addClique(clique);
        for (int member : clique) {
          covered[member] = true;
        }
      }
    }
    seeded = true;
    return program.cliques() > before;
  }

  private void branch() {
    int best = -1;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int vertex = 0; vertex < reduced.length; vertex++) {
      double share = program.value(vertex);
      int degree = incumbent.graph.neighbours(vertex).length;
      double score = share * (1 - share) * incumbent.weights[vertex] * degree;
      if (program.isFree(vertex) && score > bestScore) {
        best = vertex;
        bestScore = score;
      }
    }
    if (best < 0) {
      backtrack(); // the node is one set, which has been offered
      return;
    }
    branches.push(new Branch(best, fixed.size(), nodeBound));
    fix(best, 1);
    for (int neighbour : incumbent.graph.neighbours(best)) {
      if (program.isFree(neighbour)) {
        fix(neighbour, 0);
      }
    }
  }

  private void backtrack() {
    while (!branches.isEmpty()) {
      Branch branch = branches.pop();
      if (branch.bound() >= incumbent.target()) {
        while (fixed.size() > branch.fixedCount()) {
          program.setBounds(fixed.pop(), 0, 1);
        }
        fix(branch.vertex(), 0);
        nodeBound = branch.bound();
        return;
      }
    }
    nodeBound = 0;
    ended = true;
  }

  private void fix(int vertex, double share) {
    fixed.push(vertex);
    program.setBounds(vertex, share, share);
  }
}
