package dev.headroom.benchmarks.iptv;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.headroom.common.ortools.OrTools;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.ServerTerms;
import java.time.Duration;
import java.util.Arrays;

/**
 * The linear bill at one price as a compact mixed-integer program for SCIP: whole servers and their
 * starts for each step, and a backlog for each slot and class that can wait. What cannot wait gives
 * each step a rounded lower limit. A limit on changes adds a switch for each step.
 */
final class BillProgram {
  /** The best bill found and its bound, which are NaN if there is no plan. */
  record Run(double bill, double bound) {}

  private final MPSolver scip = OrTools.scip();
  private final CapacityProblem problem;
  private final ServerTerms terms;
  private final double rate;

  private BillProgram(CapacityProblem problem, ServerTerms terms) {
    this.problem = problem;
    this.terms = terms;
    rate = terms.rate().orElseThrow().perSlot();
  }

  static Run solve(CapacityProblem problem, ServerTerms terms, Duration limit) {
    BillProgram program = new BillProgram(problem, terms);
    program.addDeadlines(program.addServers());
    MPSolver scip = program.scip;
    scip.objective().setMinimization();
    scip.setTimeLimit(limit.toMillis());
    MPSolver.ResultStatus status = scip.solve();
    return status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE
        ? new Run(scip.objective().value(), scip.objective().bestBound())
        : new Run(Double.NaN, Double.NaN);
  }

  private MPVariable[] addServers() {
    double most =
        Math.ceil(problem.classes().stream().mapToLong(each -> each.arrivals().max()).sum() / rate)
            * 2;
    MPVariable reserved = scip.makeIntVar(0, terms.reservedPrice().isPresent() ? most : 0, "");
    scip.objective().setCoefficient(reserved, terms.reservedPrice().orElse(0) * problem.slots());
    MPConstraint changes = scip.makeConstraint(0, terms.maxChanges().orElse(0));
    MPVariable[] bySlot = new MPVariable[problem.slots()];
    MPVariable before = scip.makeIntVar((double) terms.running(), (double) terms.running(), "");
    for (int first = 0; first < bySlot.length; first += terms.step()) {
      int end = Math.min(bySlot.length, first + terms.step());
      MPVariable ready = scip.makeIntVar(0, most, "");
      scip.objective().setCoefficient(excess(ready, reserved), end - first);
      scip.objective().setCoefficient(excess(ready, before), terms.startCost() + terms.startLag());
      if (first > 0 && terms.maxChanges().isPresent()) {
        MPVariable changed = scip.makeBoolVar("");
        changes.setCoefficient(changed, 1);
        atMost(ready, before).setCoefficient(changed, -most);
        atMost(before, ready).setCoefficient(changed, -most);
      }
      Arrays.fill(bySlot, first, end, ready);
      before = ready;
    }
    return bySlot;
  }

  /** Returns a variable that is at least 0, and at least the first less the second. */
  private MPVariable excess(MPVariable first, MPVariable second) {
    MPVariable excess = scip.makeNumVar(0, MPSolver.infinity(), "");
    atMost(first, second).setCoefficient(excess, -1);
    return excess;
  }

  private MPConstraint atMost(MPVariable first, MPVariable second) {
    MPConstraint row = scip.makeConstraint(-MPSolver.infinity(), 0);
    row.setCoefficient(first, 1);
    row.setCoefficient(second, -1);
    return row;
  }

  private void addDeadlines(MPVariable[] servers) {
    MPConstraint[] loads = new MPConstraint[servers.length];
    for (int slot = 0; slot < loads.length; slot++) {
      long arrivals = 0;
      long urgent = 0;
      for (RequestClass requests : problem.classes()) {
        arrivals += requests.arrivals().get(slot);
        urgent += requests.deadline() == 0 ? requests.arrivals().get(slot) : 0;
      }
      servers[slot].setLb(Math.max(servers[slot].lb(), Math.ceil(urgent / rate - 1e-9)));
      loads[slot] = scip.makeConstraint((double) arrivals, MPSolver.infinity());
      loads[slot].setCoefficient(servers[slot], rate);
    }
    for (RequestClass requests : problem.classes()) {
      if (requests.deadline() > 0) {
        PeakProgram.addBacklog(scip, requests, loads);
      }
    }
  }
}
