package dev.headroom.iptv.io.internal.keda;

import dev.headroom.iptv.io.internal.Shift;
import java.time.Duration;
import java.time.Instant;
import java.time.MonthDay;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Locale;

/**
 * Writes shifts as the {@code triggers} of a ScaledObject. KEDA takes the highest of the triggers
 * that are active, so these are a minimum under any others.
 *
 * <p>A cron trigger is active while its next end comes before its next start. Each names its day
 * and month, and so holds once in a year.
 */
public final class CronTriggers {
  private static final ZoneId UTC = ZoneId.of("Etc/UTC");
  private static final MonthDay LEAP_DAY = MonthDay.of(2, 29);
  private static final DateTimeFormatter CRON =
      DateTimeFormatter.ofPattern("m H d M '*'", Locale.ROOT);

  /**
   * The clocks must not change this near to a schedule. The change moves by up to a week from year
   * to year, and a trigger whose start is skipped next year would stay active until then.
   */
  private static final Duration CLEARANCE = Duration.ofDays(8);

  private CronTriggers() {}

  /** Returns the YAML. It has no trigger for a shift without servers. */
  public static String yaml(List<Shift> shifts, ZoneId preferred) {
    Instant first = shifts.get(0).start();
    Instant last = shifts.get(shifts.size() - 1).end();
    ZoneId zone = isSafe(preferred, first, last) ? preferred : UTC;
    StringBuilder triggers = new StringBuilder();
    for (Shift shift : shifts) {
      if (shift.servers() > 0) {
        append(triggers, shift.start().atZone(zone), shift.end().atZone(zone), shift.servers());
      }
    }
    return "# Minimum replicas from "
        + first
        + " to "
        + last
        + ", for a ScaledObject's spec.\n"
        + "# Cron has no year: replace these triggers, or they hold again on the same dates.\n"
        + (triggers.isEmpty() ? "triggers: []\n" : "triggers:\n" + triggers);
  }

  /** KEDA needs a zone's IANA name, and a local time must occur exactly once. */
  private static boolean isSafe(ZoneId zone, Instant first, Instant last) {
    ZoneOffsetTransition change = zone.getRules().nextTransition(first.minus(CLEARANCE));
    return zone.getId().contains("/")
        && (change == null || change.getInstant().isAfter(last.plus(CLEARANCE)));
  }

  private static void append(
      StringBuilder yaml, ZonedDateTime start, ZonedDateTime end, long servers) {
    if (MonthDay.from(start).equals(LEAP_DAY) && !MonthDay.from(end).equals(LEAP_DAY)) {
      // Its next start would be four years off and its next end one, which leaves it active.
      ZonedDateTime midnight = start.toLocalDate().plusDays(1).atStartOfDay(start.getZone());
      append(yaml, start, midnight.minusMinutes(1), servers);
      append(yaml, midnight, end, servers);
    } else if (start.isBefore(end)) {
      yaml.append("  - type: cron\n    metadata:\n      timezone: ")
          .append(start.getZone().getId())
          .append("\n      start: \"")
          .append(CRON.format(start))
          .append("\"\n      end: \"")
          .append(CRON.format(end))
          .append("\"\n      desiredReplicas: \"")
          .append(servers)
          .append("\"\n");
    }
  }
}
