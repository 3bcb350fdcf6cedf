package dev.headroom.common.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import com.google.ortools.linearsolver.MPVariable;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import dev.headroom.common.solve.Budget;
import dev.headroom.common.solve.Meter;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** The hard model is a knapsack with 30 tight rows, which neither solver proves in a test. */
class OrToolsTest {
  private static final int ITEMS = 150;
  private static final int ROWS = 30;
  private static final long CAPACITY = 250L * ITEMS;
  private static final Budget BRIEF = Budget.defaults().withTimeLimit(Duration.ofMillis(100));

  @Test
  void glopGivesDualsAndScipWholeNumbers() {
    MPSolver linear = OrTools.glop();
    MPConstraint row = mostOfThreeXWithTwoXUpToFive(linear, false);
    assertThat(OrTools.solve(linear, Budget.defaults().start())).isEqualTo(ResultStatus.OPTIMAL);
    assertThat(row.dualValue()).isCloseTo(1.5, within(1e-9));
    assertThat(OrTools.solve(linear, Budget.defaults().withTimeLimit(Duration.ZERO).start()))
        .isEqualTo(ResultStatus.NOT_SOLVED);
    linear.delete();
    MPSolver integer = OrTools.scip();
    mostOfThreeXWithTwoXUpToFive(integer, true);
    assertThat(OrTools.solve(integer, Budget.defaults().start())).isEqualTo(ResultStatus.OPTIMAL);
    assertThat(integer.objective().value()).isCloseTo(6, within(1e-9));
    integer.delete();
  }

  @Test
  void anUntimedCpSatSolveRepeatsItself() {
    CpModel model = hardModel();
    CpSolver first = OrTools.cpSolver();
    CpSolver second = OrTools.cpSolver();
    for (CpSolver solver : List.of(first, second)) {
      assertThat(OrTools.solve(solver, model, Budget.defaults().withSeed(-7).start(), 0.03))
          .isEqualTo(CpSolverStatus.FEASIBLE);
    }
    assertThat(second.response().getSolutionList()).isEqualTo(first.response().getSolutionList());
    assertThat(second.numBranches()).isEqualTo(first.numBranches());
    assertThat(first.getParameters().getCatchSigintSignal()).isFalse();
  }

  @Test
  void cpSatStopsAtTheTimeLimitAndOnInterruption() {
    CpModel model = hardModel();
    Function<Meter, CpSolverStatus> solve =
        meter -> OrTools.solve(OrTools.cpSolver(), model, meter, 1e9);
    assertThat(List.of(solve.apply(BRIEF.start()), interruptedMidway(solve)))
        .isSubsetOf(CpSolverStatus.FEASIBLE, CpSolverStatus.UNKNOWN);
  }

  @Test
  void scipStopsAtTheTimeLimitAtItsNodesAndOnInterruption() {
    assertThat(
            List.of(
                solveHardProgram(BRIEF.start(), 1),
                solveHardProgram(Budget.defaults().start(), 0),
                interruptedMidway(meter -> solveHardProgram(meter, Long.MAX_VALUE))))
        .isSubsetOf(ResultStatus.FEASIBLE, ResultStatus.NOT_SOLVED);
  }

  @Test
  void anInvalidModelIsAFault() {
    CpModel model = OrTools.cpModel();
    model.newIntVar(1, 0, "empty");
    assertThatThrownBy(() -> OrTools.solve(OrTools.cpSolver(), model, Budget.defaults().start(), 1))
        .hasMessageContaining("refuses the model");
  }

  private static <T> T interruptedMidway(Function<Meter, T> solve) {
    CompletableFuture.delayedExecutor(150, TimeUnit.MILLISECONDS)
        .execute(Thread.currentThread()::interrupt);
    T status = solve.apply(Budget.defaults().start());
    assertThat(Thread.interrupted()).isTrue();
    return status;
  }

  private static MPConstraint mostOfThreeXWithTwoXUpToFive(MPSolver solver, boolean whole) {
    MPVariable x = solver.makeVar(0, 10, whole, "x");
    MPConstraint row = solver.makeConstraint(Double.NEGATIVE_INFINITY, 5);
    row.setCoefficient(x, 2);
    solver.objective().setCoefficient(x, 3);
    solver.objective().setMaximization();
    return row;
  }

  private static long[] sizes(int row) {
    return new Random(row).longs(ITEMS, 1, 1000).toArray();
  }

  private static long[] values() {
    long[] values = new long[ITEMS];
    for (int row = 0; row < ROWS; row++) {
      long[] sizes = sizes(row);
      Arrays.setAll(values, item -> values[item] + sizes[item]);
    }
    return values;
  }

  private static CpModel hardModel() {
    CpModel model = OrTools.cpModel();
    BoolVar[] items = new BoolVar[ITEMS];
    Arrays.setAll(items, item -> model.newBoolVar(""));
    for (int row = 0; row < ROWS; row++) {
      model.addLessOrEqual(LinearExpr.weightedSum(items, sizes(row)), CAPACITY);
    }
    model.maximize(LinearExpr.weightedSum(items, values()));
    return model;
  }

  private static ResultStatus solveHardProgram(Meter meter, long nodes) {
    MPSolver solver = OrTools.scip();
    MPVariable[] items = solver.makeBoolVarArray(ITEMS);
    long[] values = values();
    for (int row = 0; row < ROWS; row++) {
      MPConstraint limit = solver.makeConstraint(0, (double) CAPACITY);
      long[] sizes = sizes(row);
      for (int item = 0; item < ITEMS; item++) {
        limit.setCoefficient(items[item], (double) sizes[item]);
        solver.objective().setCoefficient(items[item], (double) values[item]);
      }
    }
    solver.objective().setMaximization();
    ResultStatus status = OrTools.solve(solver, meter, nodes);
    solver.delete();
    return status;
  }
}
