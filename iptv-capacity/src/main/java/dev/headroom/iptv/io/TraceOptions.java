package dev.headroom.iptv.io;

import dev.headroom.common.solve.Require;
import java.time.Duration;
import java.util.Optional;

/**
 * How a trace becomes arrivals in slots.
 *
 * @param slot the length of a slot. Without one it is the trace's own step, or 1 s for a log
 * @param values what the trace's numbers are. Without it, a header or metric name tells
 * @param gaps what stands in for a missing sample
 */
public record TraceOptions(Optional<Duration> slot, Optional<Values> values, Gaps gaps) {
  /** What the numbers of a trace are. */
  public enum Values {
    /** The requests from this sample to the next. */
    COUNT,
    /** Requests a second, from this sample to the next. */
    RATE,
    /** A running total, which may be reset to 0. */
    COUNTER,
    /** No column counts requests: each row of a table is one. */
    LOG
  }

  /** What stands in for a missing sample. */
  public enum Gaps {
    /** No requests. */
    ZERO,
    /** The sample before it. */
    HOLD
  }

  /** Refuses a slot that is not a whole number of milliseconds above 0. */
  public TraceOptions {
    slot.ifPresent(
        length ->
            Require.that(
                length.toMillis() > 0 && length.equals(Duration.ofMillis(length.toMillis())),
                "A slot of %s cannot be used. Give a whole number of milliseconds, at least 1.",
                length));
  }

  /** Returns options that go by the trace, and take gaps to have no requests. */
  public static TraceOptions defaults() {
    return new TraceOptions(Optional.empty(), Optional.empty(), Gaps.ZERO);
  }

  /** Returns these options with a length of slot. */
  public TraceOptions withSlot(Duration length) {
    return new TraceOptions(Optional.of(length), values, gaps);
  }

  /** Returns these options with a meaning for the numbers. */
  public TraceOptions withValues(Values meaning) {
    return new TraceOptions(slot, Optional.of(meaning), gaps);
  }

  /** Returns these options with another rule for gaps. */
  public TraceOptions withGaps(Gaps rule) {
    return new TraceOptions(slot, values, rule);
  }
}
