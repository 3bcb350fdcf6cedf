package dev.headroom.change.model;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import dev.headroom.common.solve.Require;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The same local hours on some days of each week.
 *
 * @param days the days on which it opens
 * @param start when it opens
 * @param end when it closes; on the next day if this is not after the start
 * @param zone the zone of the local times
 */
public record WeeklyWindow(Set<DayOfWeek> days, LocalTime start, LocalTime end, ZoneId zone)
    implements Window {

  /** Refuses a window without days. */
  public WeeklyWindow {
    Require.that(!days.isEmpty(), "The window from %s to %s has no days. Give one.", start, end);
    days = Sets.immutableEnumSet(days);
    requireNonNull(start, "start");
    requireNonNull(end, "end");
    requireNonNull(zone, "zone");
  }

  /** Returns a window that opens every day. */
  public static WeeklyWindow daily(LocalTime start, LocalTime end, ZoneId zone) {
    return new WeeklyWindow(EnumSet.allOf(DayOfWeek.class), start, end, zone);
  }

  @Override
  public List<Interval> openings(Interval period) {
    List<LocalDate> dates = new ArrayList<>();
    LocalDate last = LocalHours.lastDay(period, zone);
    for (LocalDate day = LocalHours.firstDay(period, zone);
        !day.isAfter(last);
        day = day.plusDays(1)) {
      if (days.contains(day.getDayOfWeek())) {
        dates.add(day);
      }
    }
    return LocalHours.on(dates, start, end, zone, period);
  }
}
