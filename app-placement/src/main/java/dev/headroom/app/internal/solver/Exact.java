package dev.headroom.app.internal.solver;

import com.google.ortools.linearsolver.MPSolver;
import dev.headroom.app.internal.solver.layout.Cluster;
import dev.headroom.app.internal.solver.layout.Layout;
import dev.headroom.app.internal.solver.layout.Loads;
import dev.headroom.common.ortools.OrTools;
import dev.headroom.common.solve.Meter;
import dev.headroom.common.solve.Require;
import java.util.Arrays;

/**
 * Solves the three goals in order as mixed integer programs, with SCIP. Each goal's optimum becomes
 * a constraint of the next. The time is exponential, so this is for small problems.
 */
final class Exact {
  private static final long MOST_PAIRS = 20_000;

  /** Without a time limit, each goal may take this many nodes times pairs of machine and app. */
  private static final long WORK = 5_000_000;

  /** The solver's own precision, as a share of all demand. */
  private static final double TOLERANCE = 1e-7;

  /** The best layout, and the worth that every plan is proved to lose. */
  record Result(Layout layout, double leastLoss) {}

  private final IntegerProgram program;
  private final MPSolver solver;
  private final int maxChanges;
  private final long nodes;
  private Layout best;
  private boolean sound;

  private Exact(MPSolver solver, Layout incumbent, int maxChanges) {
    this.solver = solver;
    this.maxChanges = maxChanges;
    program = new IntegerProgram(solver, Layout.current(incumbent.cluster), maxChanges);
    nodes = WORK / Math.max(1, pairs(incumbent.cluster));
    best = incumbent;
    sound = Audit.of(incumbent).isEmpty();
  }

  static void requireSmall(Cluster cluster) {
    Require.that(
        pairs(cluster) <= MOST_PAIRS,
        "The algorithm exact takes up to %d pairs of machine and application, and this problem has %d. Use search.",
        MOST_PAIRS,
        pairs(cluster));
  }

  private static long pairs(Cluster cluster) {
    return (long) cluster.machines.size() * cluster.apps.size();
  }

  /** Improves on an incumbent, which may break rules and is the answer if nothing is better. */
  static Result solve(Layout incumbent, int maxChanges, Meter meter) {
    requireSmall(incumbent.cluster);
    MPSolver solver = OrTools.scip();
    try {
      return new Exact(solver, incumbent, maxChanges).solveGoals(meter);
    } finally {
      solver.delete();
    }
  }

  private Result solveGoals(Meter meter) {
    double total = best.cluster.totalWorth;
    double leastLoss = 0;
    if (!sound || best.lost() > 0) {
      program.maximiseServed();
      if (solve(meter.phase(0.7), false)) {
        double proved = total - program.worth(solver.objective().bestBound());
        leastLoss =
            best.lost() <= proved + TOLERANCE * total ? best.lost() : proved - TOLERANCE * total;
      }
    }
    if (sound && best.changes() > 0) {
      program.minimiseChanges(total - best.lost());
      solve(meter.phase(0.7), false);
      program.minimiseImbalance(best.changes(), Loads.utilisation(best));
      solve(meter, true);
    }
    return new Result(best, leastLoss);
  }

  /** Runs the solver, and takes its placement if exact arithmetic agrees that it is better. */
  private boolean solve(Meter meter, boolean forBalance) {
    if (sound) {
      program.hint(best);
    }
    MPSolver.ResultStatus status = OrTools.solve(solver, meter, nodes);
    if (status != MPSolver.ResultStatus.OPTIMAL && status != MPSolver.ResultStatus.FEASIBLE) {
      return false;
    }
    Layout found = program.solution();
    Loads.maximise(found);
    if (found.changes() <= maxChanges && Audit.of(found).isEmpty()) {
      boolean better =
          !sound
              || Ranking.GOALS.beats(found, best)
              || (forBalance
                  && !Ranking.GOALS.beats(best, found)
                  && imbalance(found) < imbalance(best));
      if (better) {
        best = found;
        sound = true;
      }
    }
    return true;
  }

  private static double imbalance(Layout layout) {
    Loads.balance(layout);
    double utilisation = Loads.utilisation(layout);
    return Arrays.stream(layout.hosts)
        .mapToDouble(
            host -> Math.abs((double) host.load() / Math.max(1, host.spec.cpu) - utilisation))
        .sum();
  }
}
