package dev.headroom.benchmarks.common;

import dev.headroom.benchmarks.Trial;
import java.util.function.DoubleSupplier;

/** Times our code and a library's on the same work, and insists on the same answer. */
final class Race {
  private static final double TOLERANCE = 1e-6;

  private Race() {}

  static void run(
      Trial trial, String figure, DoubleSupplier ours, String library, DoubleSupplier theirs) {
    double seconds = trial.quick() ? 0.5 : 3;
    Trial.Timed<Double> our = fastest(ours, seconds);
    Trial.Timed<Double> their = fastest(theirs, seconds);
    if (!(Math.abs(our.value() - their.value()) <= TOLERANCE * Math.abs(their.value()))) {
      throw new IllegalStateException(figure + ": " + our + ", but " + library + ": " + their);
    }
    trial.record(
        figure,
        Trial.format("%.2f ms", 1e3 * our.seconds()),
        Trial.format(
            "%s %.1f ms, %.1f times ours",
            library, 1e3 * their.seconds(), their.seconds() / our.seconds()),
        "3 times");
  }

  /** Repeats the work for a while, so that short work is timed once compiled. */
  private static Trial.Timed<Double> fastest(DoubleSupplier work, double seconds) {
    Trial.Timed<Double> fastest = Trial.time(work::getAsDouble);
    for (double spent = fastest.seconds(); spent < seconds; ) {
      Trial.Timed<Double> next = Trial.time(work::getAsDouble);
      spent += next.seconds();
      fastest = next.seconds() < fastest.seconds() ? next : fastest;
    }
    return fastest;
  }
}
