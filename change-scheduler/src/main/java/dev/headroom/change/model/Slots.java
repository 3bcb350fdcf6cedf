package dev.headroom.change.model;

import java.util.List;
import java.util.Optional;

/**
 * Where one more change fits.
 *
 * @param slots every gap of every skilled executor, by start
 * @param reason why there is none, if so
 */
public record Slots(List<Slot> slots, Optional<String> reason) {
  /** Copies the list. */
  public Slots {
    slots = List.copyOf(slots);
  }
}
