package dev.headroom.app.check;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import dev.headroom.app.model.Assignment;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.PlacementOptions;
import dev.headroom.app.model.PlacementPlan;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.common.solve.CheckReport;
import dev.headroom.common.solve.Findings;
import java.util.ArrayList;
import java.util.List;

/** Checks a placement plan against its problem, sharing no code with the solvers. */
public final class PlacementChecker {
  private PlacementChecker() {}

  /**
   * Recomputes every rule and figure, and replays the actions step by step. A plan that claims no
   * objective may leave out its actions and its unmet demand altogether.
   */
  public static CheckReport check(
      PlacementProblem problem, PlacementOptions options, PlacementPlan plan) {
    Findings findings = new Findings();
    Catalogue catalogue = new Catalogue(problem);
    List<Assignment> assignments = new ArrayList<>();
    Multiset<Instance> after = LinkedHashMultiset.create();
    for (Assignment assignment : plan.placement()) {
      if (catalogue.knows(assignment.application(), assignment.machine(), findings)) {
        assignments.add(assignment);
        after.add(assignment.instance());
      }
    }
    new InstanceRules(catalogue, after, findings).check(problem.applications());
    LoadRules loads = new LoadRules(catalogue, findings);
    double served = loads.check(assignments, problem.applications());

    boolean claimsNothing = Double.isNaN(plan.objective());
    if (!(claimsNothing && plan.unmet().isEmpty())) {
      loads.checkUnmet(plan.unmet(), problem.applications());
    }
    if (!(claimsNothing && plan.actions().isEmpty())) {
      new Replay(catalogue, after, findings).check(plan);
    }
    int differences =
        Multisets.difference(after, catalogue.before()).size()
            + Multisets.difference(catalogue.before(), after).size();
    int changes = Math.max(differences, plan.changes());
    if (changes > options.maxChanges().orElse(Integer.MAX_VALUE)) {
      findings.add(
          "max-changes",
          "The plan makes %d changes, but %d are allowed.",
          changes,
          options.maxChanges().getAsInt());
    }
    return findings.maximising(plan.outcome(), served);
  }
}
