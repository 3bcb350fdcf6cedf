package dev.headroom.change.model;

import dev.headroom.common.solve.Require;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The times of a calendar's events. Without events it never opens.
 *
 * @param events the events; a moved occurrence is an exception plus an event of its own
 */
public record CalendarWindow(List<CalendarEvent> events) implements Window {
  private static final int MOST_OPENINGS = 500_000;

  /** Copies the list. */
  public CalendarWindow {
    events = List.copyOf(events);
  }

  /** Returns a window that is open at just these times. */
  public static CalendarWindow of(List<Interval> times) {
    return new CalendarWindow(times.stream().map(CalendarEvent::of).toList());
  }

  /** Returns the zone of the first event, or UTC. */
  @Override
  public ZoneId zone() {
    return events.isEmpty() ? ZoneOffset.UTC : events.get(0).zone();
  }

  @Override
  public List<Interval> openings(Interval period) {
    List<Interval> openings = new ArrayList<>();
    for (CalendarEvent event : events) {
      openings.addAll(event.occurrences(period));
      Require.that(
          openings.size() <= MOST_OPENINGS,
          "A calendar has more than the limit of %d occurrences from %s to %s. Shorten the period.",
          MOST_OPENINGS,
          period.start(),
          period.end());
    }
    openings.sort(Comparator.comparing(Interval::start));
    return openings;
  }
}
