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
 * @param marksGaps whether slots left empty by missing samples are marked as unknown, so that
 *     forecasts pass over them. Otherwise they are known to have had no requests
 * @param repeats what becomes of samples with the same time. Without a rule, rows with a count are
 *     added up and other repeats are refused
 */
public record TraceOptions(
    Optional<Duration> slot,
    Optional<Values> values,
    Gaps gaps,
    boolean marksGaps,
    Optional<Repeats> repeats) {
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

  /** What becomes of the samples of a series that have the same time. */
  public enum Repeats {
    /** Their sum. Series are then added even if they seem to differ in kind, or to overlap. */
    ADD,
    /** Their mean. */
    MEAN,
    /** The largest. */
    MAX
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

  /** Creates options that mark gaps, and have no rule for repeats. */
  public TraceOptions(Optional<Duration> slot, Optional<Values> values, Gaps gaps) {
    this(slot, values, gaps, true, Optional.empty());
  }

  /** Returns options that go by the trace, and put no requests into gaps but mark them. */
  public static TraceOptions defaults() {
    return new TraceOptions(Optional.empty(), Optional.empty(), Gaps.ZERO);
  }

  /** Returns these options with a length of slot. */
  public TraceOptions withSlot(Duration length) {
    return new TraceOptions(Optional.of(length), values, gaps, marksGaps, repeats);
  }

  /** Returns these options with a meaning for the numbers. */
  public TraceOptions withValues(Values meaning) {
    return new TraceOptions(slot, Optional.of(meaning), gaps, marksGaps, repeats);
  }

  /** Returns these options with a rule that says what gaps held, so that they are not marked. */
  public TraceOptions withGaps(Gaps rule) {
    return new TraceOptions(slot, values, rule, false, repeats);
  }

  /** Returns these options with a rule for samples that have the same time. */
  public TraceOptions withRepeats(Repeats rule) {
    return new TraceOptions(slot, values, gaps, marksGaps, Optional.of(rule));
  }
}
