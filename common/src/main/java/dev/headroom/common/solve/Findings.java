package dev.headroom.common.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Collects violations, for those who write checkers. Closing it adds three rules that all plans
 * share: {@code objective} (the claim equals the recount), {@code bound} (the plan does not beat
 * it) and {@code status} (an optimal plan meets its bound).
 */
public final class Findings {
  private static final double RELATIVE_TOLERANCE = 1e-9;

  private final List<Violation> violations = new ArrayList<>();

  /** Records a broken rule, with a message in the style of {@link String#format}. */
  @SuppressWarnings("AnnotateFormatMethod") // keeps Error Prone's annotations out of the API
  public void add(String rule, String format, Object... arguments) {
    violations.add(new Violation(rule, String.format(Locale.ROOT, format, arguments)));
  }

  /** Returns the verdict on a plan whose recomputed objective is better when higher. */
  public CheckReport maximising(Outcome claimed, double objective) {
    return close(claimed, objective, objective > claimed.bound());
  }

  /** Returns the verdict on a plan whose recomputed objective is better when lower. */
  public CheckReport minimising(Outcome claimed, double objective) {
    return close(claimed, objective, objective < claimed.bound());
  }

  private CheckReport close(Outcome claimed, double objective, boolean pastBound) {
    if (differs(claimed.objective(), objective)) {
      add("objective", "The plan claims %s, but is worth %s.", claimed.objective(), objective);
    }
    if (claimed.status() != Status.INFEASIBLE && differs(claimed.bound(), objective)) {
      if (pastBound) {
        add("bound", "The plan's value %s beats its bound %s.", objective, claimed.bound());
      } else if (claimed.status() == Status.OPTIMAL) {
        add("status", "Called optimal at %s, yet the bound is %s.", objective, claimed.bound());
      }
    }
    if (claimed.status() == Status.OPTIMAL && Double.isNaN(claimed.bound())) {
      add("status", "Called optimal, yet no bound proves it.");
    }
    return new CheckReport(violations, objective);
  }

  private static boolean differs(double claim, double recount) {
    if (Double.isNaN(claim) || claim == recount) {
      return false;
    }
    return Double.isInfinite(recount)
        || !(Math.abs(claim - recount) <= RELATIVE_TOLERANCE * Math.max(1, Math.abs(recount)));
  }
}
