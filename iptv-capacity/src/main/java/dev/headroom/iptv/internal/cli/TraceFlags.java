package dev.headroom.iptv.internal.cli;

import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.cli.StoredResult;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Durations;
import dev.headroom.iptv.io.TraceOptions;
import dev.headroom.iptv.io.TraceOptions.Gaps;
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
  private @Nullable Duration slot;

  @Option(
      names = "--values",
      paramLabel = "KIND",
      description =
          "What the trace's numbers are: count, rate (a second), counter, or log if each row is one"
              + " request. Default: what a header, a metric's name or the times suggest, else count.")
  private @Nullable Values values;

  @Option(
      names = "--gaps",
      paramLabel = "RULE",
      description = "A missing sample is zero (the default), or hold repeats the one before.")
  private @Nullable Gaps gaps;

  TraceOptions options() {
    return new TraceOptions(
        Optional.ofNullable(slot), Optional.ofNullable(values), gaps == null ? Gaps.ZERO : gaps);
  }

  /** Takes the options that were not given from a stored plan. */
  void fillFrom(StoredResult plan) {
    if (slot == null && plan.option("slot").isPresent()) {
      try {
        slot = Durations.parse(plan.option("slot").get().text());
      } catch (BadValue e) {
        throw plan.option("slot").get().error(e.about(plan.option("slot").get().text()));
      }
    }
    if (values == null) {
      values = plan.option("values").map(node -> node.choice(Values.class)).orElse(null);
    }
    if (gaps == null) {
      gaps = plan.option("gaps").map(node -> node.choice(Gaps.class)).orElse(null);
    }
  }

  void storeIn(Result result) {
    result.option("slot", slot).option("values", values).option("gaps", gaps);
  }
}
