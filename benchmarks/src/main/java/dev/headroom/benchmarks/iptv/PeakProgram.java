package dev.headroom.benchmarks.iptv;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.headroom.benchmarks.Trial;
import dev.headroom.common.ortools.OrTools;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.RequestClass;
import java.time.Duration;
import java.util.OptionalDouble;

/**
 * The least peak as a compact linear program for GLOP. Each class that can wait has one variable a
 * slot, its backlog, which the arrivals of the latest slots bound. It uses the dual simplex, which
 * is the faster here. Only the solve is timed.
 */
final class PeakProgram {
  record Run(OptionalDouble peak, double seconds) {}

  private PeakProgram() {}

  static Run solve(CapacityProblem problem, Duration limit) {
    MPSolver glop = OrTools.glop();
    MPVariable peak = glop.makeNumVar(0, MPSolver.infinity(), "");
    MPConstraint[] loads = new MPConstraint[problem.slots()];
    for (int slot = 0; slot < loads.length; slot++) {
      long arrivals = 0;
      for (RequestClass requests : problem.classes()) {
        arrivals += requests.arrivals().get(slot);
      }
      loads[slot] = glop.makeConstraint((double) arrivals, MPSolver.infinity());
      loads[slot].setCoefficient(peak, 1);
    }
    for (RequestClass requests : problem.classes()) {
      if (requests.deadline() > 0) {
        addBacklog(glop, requests, loads);
      }
    }
    glop.objective().setCoefficient(peak, 1);
    glop.objective().setMinimization();
    glop.setSolverSpecificParametersAsString("use_dual_simplex: true");
    glop.setTimeLimit(limit.toMillis());
    Trial.Timed<MPSolver.ResultStatus> timed = Trial.time(glop::solve);
    boolean solved = timed.value() == MPSolver.ResultStatus.OPTIMAL;
    return new Run(
        solved ? OptionalDouble.of(peak.solutionValue()) : OptionalDouble.empty(), timed.seconds());
  }

  static void addBacklog(MPSolver glop, RequestClass requests, MPConstraint[] loads) {
    long mayWait = 0;
    MPVariable before = glop.makeNumVar(0, 0, "");
    for (int slot = 0; slot < loads.length; slot++) {
      long arrivals = requests.arrivals().get(slot);
      mayWait +=
          arrivals
              - (slot < requests.deadline()
                  ? 0
                  : requests.arrivals().get(slot - requests.deadline()));
      MPVariable after = glop.makeNumVar(0, slot == loads.length - 1 ? 0 : (double) mayWait, "");
      MPConstraint growth = glop.makeConstraint(-MPSolver.infinity(), (double) arrivals);
      for (MPConstraint row : new MPConstraint[] {growth, loads[slot]}) {
        row.setCoefficient(after, 1);
        row.setCoefficient(before, -1);
      }
      before = after;
    }
  }
}
