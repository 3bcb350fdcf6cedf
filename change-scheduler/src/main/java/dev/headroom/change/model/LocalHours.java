package dev.headroom.change.model;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;

/** Turns days and local times into intervals. */
final class LocalHours {
  private LocalHours() {}

  /** Returns the earliest day whose opening can reach into the period. */
  static LocalDate firstDay(Interval period, ZoneId zone) {
    return LocalDate.ofInstant(period.start(), zone).minusDays(2);
  }

  /** Returns the last day whose opening can start in the period. */
  static LocalDate lastDay(Interval period, ZoneId zone) {
    return LocalDate.ofInstant(period.end(), zone);
  }

  /** Returns the openings on these days that overlap the period. */
  static List<Interval> on(
      List<LocalDate> days, LocalTime start, LocalTime end, ZoneId zone, Interval period) {
    List<Interval> openings = new ArrayList<>();
    for (LocalDate day : days) {
      Instant opens = day.atTime(start).atZone(zone).toInstant();
      Instant closes =
          (end.isAfter(start) ? day : day.plusDays(1)).atTime(end).atZone(zone).toInstant();
      addIfOverlapping(opens, closes, period, openings);
    }
    return openings;
  }

  static void addIfOverlapping(
      Instant opens, Instant closes, Interval period, List<Interval> openings) {
    if (closes.isAfter(opens) && closes.isAfter(period.start()) && opens.isBefore(period.end())) {
      openings.add(new Interval(opens, closes));
    }
  }
}
