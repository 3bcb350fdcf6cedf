package dev.headroom.frontend.internal;

import dev.headroom.common.solve.Progress;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A solve's progress as lines on standard error, for a program that runs a verb and watches it. */
public final class ProgressLines {
  /** The system property that asks for the lines. */
  public static final String PROPERTY = "dev.headroom.progressLines";

  private static final Pattern LINE =
      Pattern.compile(
          "progress: (\\d{1,18})" + " (-?(?:NaN|Infinity|\\d+\\.\\d+(?:E-?\\d+)?))".repeat(3));

  private ProgressLines() {}

  /** Writes a line, if they were asked for. */
  public static void write(Progress progress, PrintWriter err) {
    if (Boolean.getBoolean(PROPERTY)) {
      err.printf(
          Locale.ROOT,
          "progress: %d %s %s %s%n",
          progress.elapsed().toMillis(),
          progress.done(),
          progress.objective(),
          progress.bound());
    }
  }

  /** Returns the progress that a line tells, if it is such a line. */
  public static Optional<Progress> read(String line) {
    Matcher parts = LINE.matcher(line);
    if (!parts.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        new Progress(
            Duration.ofMillis(Long.parseLong(parts.group(1))),
            Double.parseDouble(parts.group(2)),
            Double.parseDouble(parts.group(3)),
            Double.parseDouble(parts.group(4))));
  }
}
