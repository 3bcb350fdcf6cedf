package dev.headroom.grid.io.internal;

import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Maps;
import dev.headroom.frontend.document.Node;
import dev.headroom.frontend.value.ClockTimes;
import dev.headroom.frontend.value.Dimension;
import dev.headroom.frontend.value.Unit;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a live controller's amounts and times are written. Its rows come one by one, so what the
 * first ones settle must be remembered.
 *
 * @param units the unit of each type that has one
 * @param timed whether a time has been read, which settles their form
 * @param zone the zone of the first timestamp; empty if times are seconds
 */
public record Notation(Map<String, String> units, boolean timed, Optional<ZoneId> zone) {
  private static final String SECONDS = "seconds";

  /** Copies the map. */
  public Notation {
    units = ImmutableSortedMap.copyOf(units);
  }

  /** Reads the members {@code units} and {@code times} of a state, which may lack both. */
  public static Notation read(Node state) {
    Optional<String> times = state.find("times").map(Node::text);
    return new Notation(
        Maps.transformValues(
            state.find("units").map(Node::fields).orElse(Map.of()), Notation::unit),
        times.isPresent(),
        times.filter(form -> !form.equals(SECONDS)).map(ClockTimes::zone));
  }

  private static String unit(Node symbol) {
    if (Unit.find(symbol.text(), List.of(Dimension.values())).isEmpty()) {
      throw symbol.error("this is no unit. Use a state as the controller saved it.");
    }
    return symbol.text();
  }

  /** Returns the member {@code times}: {@code seconds}, a zone, or nothing yet. */
  public Optional<String> times() {
    return timed ? Optional.of(zone.map(ZoneId::getId).orElse(SECONDS)) : Optional.empty();
  }

  /** Returns a time as a cell, which is empty if the time is not finite. */
  public Optional<Object> cell(double time) {
    return Double.isFinite(time) ? Optional.of(TimeCells.cell(time, zone)) : Optional.empty();
  }
}
