package dev.headroom.benchmarks;

import dev.headroom.common.solve.CheckReport;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/** One run of a benchmark: its mode, its data, and the rows of figures that it prints. */
public final class Trial {
  /** A result and the seconds that it took. */
  public record Timed<T>(T value, double seconds) {}

  private final String name;
  private final boolean quick;

  Trial(String name, boolean quick) {
    this.name = name;
    this.quick = quick;
  }

  /** Runs the work once and times it. */
  public static <T> Timed<T> time(Supplier<T> work) {
    long start = System.nanoTime();
    T value = work.get();
    return new Timed<>(value, (System.nanoTime() - start) / 1e9);
  }

  /** Formats figures the same way in every locale. */
  @SuppressWarnings("AnnotateFormatMethod") // the annotation is not a dependency
  public static String format(String format, Object... figures) {
    return String.format(Locale.ROOT, format, figures);
  }

  /** Ends the benchmark if a plan failed its check, so that no figure rests on an unsound plan. */
  public static void requirePassed(CheckReport report) {
    if (!report.passed()) {
      throw new IllegalStateException("The plan fails its check: " + report.violations().get(0));
    }
  }

  /** Returns whether to use fewer instances and shorter limits. */
  public boolean quick() {
    return quick;
  }

  /** Returns a path in the reference data, or says that the figure is skipped for want of it. */
  public Optional<Path> data(String path) {
    String folder = System.getenv("HEADROOM_DATA");
    if (folder == null) {
      record(path, "skipped: HEADROOM_DATA is not set", "", "");
      return Optional.empty();
    }
    return Optional.of(Path.of(folder, path));
  }

  /** Prints what was measured, our figure, the peer's or bound's beside it, and the target. */
  public void record(String figure, String ours, String beside, String target) {
    System.out.println("| " + String.join(" | ", name, figure, ours, beside, target) + " |");
  }
}
