package dev.headroom.iptv.model;

import dev.headroom.common.solve.Require;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.Optional;

/**
 * How slots are named in tables and messages. The model itself counts them from 0.
 *
 * @param firstSlot the number that the first slot goes by
 * @param slotLength how long a slot lasts
 * @param start when the first slot begins
 */
public record Timeline(
    long firstSlot, Optional<Duration> slotLength, Optional<ZonedDateTime> start) {

  /** Refuses a slot of no length, and a start without a length. */
  public Timeline {
    slotLength.ifPresent(
        length ->
            Require.that(
                length.compareTo(Duration.ZERO) > 0, "A slot lasts %s. Give more than 0.", length));
    Require.that(
        start.isEmpty() || slotLength.isPresent(), "Slots with a start time need a length.");
  }

  /** Returns slots that are numbered from {@code firstSlot} and have no times. */
  public static Timeline numberedFrom(long firstSlot) {
    return new Timeline(firstSlot, Optional.empty(), Optional.empty());
  }

  /** Returns slots that are numbered from 0 and follow each other from {@code start}. */
  public static Timeline of(ZonedDateTime start, Duration slotLength) {
    return new Timeline(0, Optional.of(slotLength), Optional.of(start));
  }

  /** Returns the number that a slot goes by. */
  public long number(int slot) {
    return firstSlot + slot;
  }

  /** Returns when a slot begins, if slots have times. */
  public Optional<ZonedDateTime> time(int slot) {
    return start.map(time -> time.plus(slotLength.orElseThrow().multipliedBy(slot)));
  }
}
