package dev.headroom.benchmarks.common;

import dev.headroom.benchmarks.Trial;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.function.DoubleSupplier;

/**
 * Times our code and a library's on the same work, and insists on the same answer. The time is the
 * CPU time of the calling thread, which includes native code but not the garbage collector.
 */
public final class Race {
  private static final double TOLERANCE = 1e-6;

  private Race() {}

  /** Records the least time of each side, and their ratio. */
  public static void run(
      Trial trial, String figure, DoubleSupplier ours, String library, DoubleSupplier theirs) {
    double seconds = trial.quick() ? 0.5 : 1.5;
    Trial.Timed<Double> our = fastest(ours, seconds);
    Trial.Timed<Double> their = fastest(theirs, seconds);
    if (!(Math.abs(our.value() - their.value()) <= TOLERANCE * Math.abs(their.value()))) {
      throw new IllegalStateException(figure + ": " + our + ", but " + library + ": " + their);
    }
    trial.record(
        figure,
        Trial.format("%.2f ms", 1e3 * our.seconds()),
        Trial.format(
            "%s %.2f ms, %.1f times ours",
            library, 1e3 * their.seconds(), their.seconds() / our.seconds()),
        "3 times");
  }

  /** Repeats the work for a while, so that short work is timed once compiled. */
  private static Trial.Timed<Double> fastest(DoubleSupplier work, double seconds) {
    Trial.Timed<Double> fastest = once(work);
    for (double spent = fastest.seconds(); spent < seconds; ) {
      Trial.Timed<Double> next = once(work);
      spent += next.seconds();
      fastest = next.seconds() < fastest.seconds() ? next : fastest;
    }
    return fastest;
  }

  private static Trial.Timed<Double> once(DoubleSupplier work) {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    long start = clock.getCurrentThreadCpuTime();
    double value = work.getAsDouble();
    return new Trial.Timed<>(value, (clock.getCurrentThreadCpuTime() - start) / 1e9);
  }
}
