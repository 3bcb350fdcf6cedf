package dev.headroom.common.solve;

import java.util.List;

/**
 * A checker's verdict on a plan.
 *
 * @param violations every broken rule
 * @param objective the plan's value, recomputed from the problem
 */
public record CheckReport(List<Violation> violations, double objective) {
  /** Copies the list. */
  public CheckReport {
    violations = List.copyOf(violations);
  }

  /** Returns whether the plan breaks no rule. */
  public boolean passed() {
    return violations.isEmpty();
  }

  /** Returns the names of the broken rules, each once. */
  public List<String> brokenRules() {
    return violations.stream().map(Violation::rule).distinct().toList();
  }
}
