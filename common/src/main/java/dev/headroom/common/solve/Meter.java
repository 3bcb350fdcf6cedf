package dev.headroom.common.solve;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The running clock of one solve, for those who write solvers. Its worker threads may share it.
 *
 * <p>Asking costs a read of the system clock, so hot loops ask every few thousand steps. The
 * caller's interrupt flag is read and left set.
 */
public final class Meter {
  private static final long REPORT_NANOS = 100_000_000;
  private static final long UNLIMITED = Long.MAX_VALUE;
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private final Thread caller;
  private final long seed;
  private final Consumer<Progress> listener;
  private final long limitNanos;
  private final long startNanos = System.nanoTime();
  private long nextReportNanos;

  Meter(Budget budget) {
    this(
        Thread.currentThread(),
        budget.seed(),
        budget.progress(),
        budget
            .timeLimit()
            .map(limit -> (limit.compareTo(LONGEST) < 0 ? limit : LONGEST).toNanos())
            .orElse(UNLIMITED));
  }

  private Meter(Thread caller, long seed, Consumer<Progress> listener, long limitNanos) {
    this.caller = caller;
    this.seed = seed;
    this.listener = listener;
    this.limitNanos = limitNanos;
  }

  /** Returns a silent meter for one phase, which may take this share of the time left. */
  public Meter phase(double share) {
    long nanos =
        remaining().map(left -> (long) (left.toNanos() * Math.min(1, share))).orElse(UNLIMITED);
    return new Meter(caller, seed, progress -> {}, nanos);
  }

  /** Returns the start of all random choices. */
  public long seed() {
    return seed;
  }

  /** Returns whether the budget is a time limit and not a count of steps. */
  public boolean timed() {
    return limitNanos != UNLIMITED;
  }

  /** Returns the time since the start. */
  public Duration elapsed() {
    return Duration.ofNanos(elapsedNanos());
  }

  /** Returns the time left, or nothing if there is no time limit. */
  public Optional<Duration> remaining() {
    return timed()
        ? Optional.of(Duration.ofNanos(Math.max(0, limitNanos - elapsedNanos())))
        : Optional.empty();
  }

  /** Returns whether the thread that began the solve is interrupted. */
  public boolean interrupted() {
    return caller.isInterrupted();
  }

  /** Returns whether the solve must end now: it is interrupted or at its time limit. */
  public boolean expired() {
    return interrupted() || (timed() && elapsedNanos() >= limitNanos);
  }

  /**
   * Returns the share of the budget spent, from 0 to 1: of the time limit if there is one, else of
   * {@code allowedSteps}. An interruption spends it all.
   */
  public double spent(long steps, long allowedSteps) {
    if (expired()) {
      return 1;
    }
    double share =
        timed() ? (double) elapsedNanos() / limitNanos : (double) steps / Math.max(1, allowedSteps);
    return Math.min(1, share);
  }

  /** Tells the listener, unless it was told in the last tenth of a second. NaN means not known. */
  public synchronized void report(double done, double objective, double bound) {
    long now = elapsedNanos();
    if (now >= nextReportNanos) {
      nextReportNanos = now + REPORT_NANOS;
      listener.accept(new Progress(Duration.ofNanos(now), done, objective, bound));
    }
  }

  /** Returns the outcome of a solve that ends now. */
  public Outcome outcome(String algorithm, Status status, double objective, double bound) {
    return new Outcome(algorithm, status, objective, bound, elapsed());
  }

  private long elapsedNanos() {
    return System.nanoTime() - startNanos;
  }
}
