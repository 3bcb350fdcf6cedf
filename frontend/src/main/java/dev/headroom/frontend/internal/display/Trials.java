package dev.headroom.frontend.internal.display;

import com.google.common.collect.Comparators;
import dev.headroom.common.solve.Budget;
import dev.headroom.common.solve.Outcome;
import java.time.Duration;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The time that a report may spend on solving again, to measure what a step would gain. All its
 * trials share one allowance, which is small beside the solve and beside the user's time limit.
 */
public final class Trials {
  private static final Logger LOG = LoggerFactory.getLogger(Trials.class);

  /** Trials get one part in so many of the solve's time. More would try more, and end later. */
  private static final int PARTS_OF_SOLVE = 5;

  /** They may pass a time limit by one part in so many, since a search uses up all of it. */
  private static final int PARTS_OF_LIMIT = 10;

  /** A quick solve still gets this much, which is about what starting and reading take anyway. */
  private static final Duration LEAST = Duration.ofSeconds(1);

  private final LongSupplier nanos;
  private final long end;
  private long last;
  private int skipped;

  Trials(Outcome solve, Budget budget, LongSupplier nanos) {
    this.nanos = nanos;
    end = nanos.getAsLong() + allowance(solve, budget).toNanos();
  }

  /** Starts the clock of the trials that follow this solve. */
  public static Trials after(Outcome solve, Budget budget) {
    return new Trials(solve, budget, System::nanoTime);
  }

  private static Duration allowance(Outcome solve, Budget budget) {
    Duration usual = Comparators.max(LEAST, solve.elapsed().dividedBy(PARTS_OF_SOLVE));
    return budget
        .timeLimit()
        .map(limit -> limit.minus(solve.elapsed()).plus(limit.dividedBy(PARTS_OF_LIMIT)))
        .map(left -> Comparators.min(usual, left))
        .orElse(usual);
  }

  /**
   * Runs a trial, unless one as long as the last would not end in time.
   *
   * @param trial takes the time that is left, and returns whether that was enough
   * @return whether it ran to its end
   */
  public boolean run(Predicate<Duration> trial) {
    long start = nanos.getAsLong();
    if (skipped > 0 || end - start <= last || !trial.test(Duration.ofNanos(end - start))) {
      skipped++;
      return false;
    }
    last = nanos.getAsLong() - start;
    LOG.debug("a trial for the report took {} ms", Duration.ofNanos(last).toMillis());
    return true;
  }

  /** Returns a caption, followed by how many steps went untried if any did. */
  public String caption(String method) {
    return skipped == 0
        ? method
        : method + " There was no time to try " + Words.count(skipped, "further step") + ".";
  }
}
