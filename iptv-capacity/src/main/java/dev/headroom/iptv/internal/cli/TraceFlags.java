package dev.headroom.iptv.internal.cli;

import dev.headroom.frontend.internal.Stored;
import dev.headroom.iptv.io.TraceOptions;
import dev.headroom.iptv.io.TraceOptions.Gaps;
import dev.headroom.iptv.io.TraceOptions.Repeats;
import dev.headroom.iptv.io.TraceOptions.Values;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that turn a trace into slots. */
final class TraceFlags {
  @Option(
      names = "--slot",
      paramLabel = "1s",
      description = "The length of a slot. Default: the trace's own step, or 1s for a request log.")
  @Stored("slot")
  private @Nullable Duration slot;

  @Option(
      names = "--values",
      paramLabel = "KIND",
      description =
          "What the trace's numbers are: count, rate (a second), counter, or log if each row is one"
              + " request. Default: what a header, a metric's name or the times suggest, else count.")
  @Stored("values")
  private @Nullable Values values;

  @Option(
      names = "--gaps",
      paramLabel = "RULE",
      description =
          "What a missing sample was: zero, or hold for the one before. Default: unknown, so a plan"
              + " has nothing to serve there, and a forecast does not learn from it.")
  @Stored("gaps")
  private @Nullable Gaps gaps;

  @Option(
      names = "--repeats",
      paramLabel = "RULE",
      description = "What becomes of samples with the same time: add, mean or max.")
  @Stored("repeats")
  private @Nullable Repeats repeats;

  TraceOptions options() {
    return new TraceOptions(
        Optional.ofNullable(slot),
        Optional.ofNullable(values),
        gaps == null ? Gaps.ZERO : gaps,
        gaps == null,
        Optional.ofNullable(repeats));
  }
}
