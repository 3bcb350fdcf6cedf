package dev.headroom.common.solve;

import static java.util.Objects.requireNonNull;

import java.time.Duration;

/**
 * What a solve claims about its plan.
 *
 * @param algorithm the algorithm's name on the command line
 * @param status what is known about the plan
 * @param objective the plan's value; NaN claims none
 * @param bound a value that no plan can beat; NaN claims none
 * @param elapsed the time of the solve alone
 */
public record Outcome(
    String algorithm, Status status, double objective, double bound, Duration elapsed) {

  /** Refuses nulls. */
  public Outcome {
    requireNonNull(algorithm, "algorithm");
    requireNonNull(status, "status");
    requireNonNull(elapsed, "elapsed");
  }

  /** Returns the outcome of a plan made elsewhere, which claims no objective and no bound. */
  public static Outcome unclaimed() {
    return new Outcome("external", Status.FEASIBLE, Double.NaN, Double.NaN, Duration.ZERO);
  }

  /** Returns the distance from objective to bound, as a share of the larger of the two. */
  public double gap() {
    if (objective != bound && Double.isInfinite(bound - objective)) {
      return 1;
    }
    return objective == bound
        ? 0
        : Math.abs(bound - objective) / Math.max(Math.abs(bound), Math.abs(objective));
  }
}
