package dev.headroom.iptv.io.internal;

import dev.headroom.iptv.model.Forecast;
import dev.headroom.iptv.model.Timeline;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Whole minutes with the same minimum of servers, since schedulers know nothing finer.
 *
 * @param start its first minute
 * @param end the minute after its last
 * @param servers the minimum
 */
public record Shift(Instant start, Instant end, long servers) {
  /**
   * Returns a schedule as shifts that follow each other, and are no more than its entries. A minute
   * that entries share takes the highest, so a rise comes early and a fall late.
   */
  public static List<Shift> of(Forecast forecast, Timeline timeline) {
    List<Forecast.Minimum> entries = forecast.schedule();
    List<Shift> widened = new ArrayList<>();
    for (int index = 0; index < entries.size(); index++) {
      int end = index + 1 < entries.size() ? entries.get(index + 1).slot() : forecast.until();
      widened.add(
          new Shift(
              minuteOf(timeline.time(entries.get(index).slot()).orElseThrow().toInstant()),
              minuteOf(timeline.time(end).orElseThrow().toInstant().plusSeconds(60).minusNanos(1)),
              entries.get(index).servers()));
    }
    List<Instant> edges =
        widened.stream()
            .flatMap(each -> Stream.of(each.start, each.end))
            .distinct()
            .sorted()
            .toList();
    List<Shift> shifts = new ArrayList<>();
    for (int index = 0; index + 1 < edges.size(); index++) {
      Instant start = edges.get(index);
      long servers = highest(widened, start);
      if (!shifts.isEmpty() && shifts.get(shifts.size() - 1).servers == servers) {
        start = shifts.remove(shifts.size() - 1).start;
      }
      shifts.add(new Shift(start, edges.get(index + 1), servers));
    }
    return shifts;
  }

  private static long highest(List<Shift> shifts, Instant minute) {
    return shifts.stream()
        .filter(each -> !each.start.isAfter(minute) && each.end.isAfter(minute))
        .mapToLong(Shift::servers)
        .max()
        .orElseThrow();
  }

  private static Instant minuteOf(Instant time) {
    return time.truncatedTo(ChronoUnit.MINUTES);
  }
}
