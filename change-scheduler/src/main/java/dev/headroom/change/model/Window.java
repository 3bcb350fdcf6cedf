package dev.headroom.change.model;

import java.time.ZoneId;
import java.util.List;

/**
 * Times at which an application may be down, or an executor is at work.
 *
 * <p>Local times follow RFC 5545: one that summer time repeats means its first occurrence, and one
 * that it skips moves on by the length of the gap.
 */
public sealed interface Window permits WeeklyWindow, RuleWindow, CalendarWindow {
  /** Returns the zone of its local times. */
  ZoneId zone();

  /** Returns, uncut and by their starts, the openings that overlap a period. */
  List<Interval> openings(Interval period);
}
