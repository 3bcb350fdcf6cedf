package dev.headroom.frontend.report;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the numbers along one side of a chart mean. */
public final class Axis {
  private static final int MOST_CLOCK_CHANGES = 400;

  private final String scale;
  private final String label;
  private final @Nullable ZoneId zone;
  private final boolean fitted;

  private Axis(String scale, String label, @Nullable ZoneId zone, boolean fitted) {
    this.scale = scale;
    this.label = label;
    this.zone = zone;
    this.fitted = fitted;
  }

  /** Returns an axis of plain numbers. */
  public static Axis number(String label) {
    return new Axis("number", label, null, false);
  }

  /** Returns an axis with ticks at whole numbers only. */
  public static Axis whole(String label) {
    return new Axis("whole", label, null, false);
  }

  /** Returns a logarithmic axis. Values that are not positive are not drawn. */
  public static Axis log(String label) {
    return new Axis("log", label, null, false);
  }

  /** Returns an axis of shares, on which 1 is shown as 100%. */
  public static Axis share(String label) {
    return new Axis("share", label, null, false);
  }

  /** Returns an axis of seconds, shown in days, hours and minutes. */
  public static Axis elapsed(String label) {
    return new Axis("elapsed", label, null, false);
  }

  /** Returns an axis of seconds since the epoch, shown as the time in a zone. */
  public static Axis time(ZoneId zone) {
    String name = zone.getId().equals("Z") ? "UTC" : zone.getId();
    return new Axis("time", "time (" + name + ")", zone, false);
  }

  /** Returns this axis fitted to the values. Otherwise an upright axis includes zero. */
  public Axis fitted() {
    return new Axis(scale, label, zone, true);
  }

  boolean countsSeconds() {
    return zone != null || scale.equals("elapsed");
  }

  boolean isLogarithmic() {
    return scale.equals("log");
  }

  Optional<ZoneId> zone() {
    return Optional.ofNullable(zone);
  }

  /** Writes the axis for values in the given range. */
  void write(Json json, String name, double from, double to) throws IOException {
    json.name(name).beginObject().put("scale", scale).put("label", label).put("fitted", fitted);
    if (zone != null) {
      writeOffsets(json, zone.getRules(), Double.isFinite(from) ? (long) from : 0, to);
    }
    json.endObject();
  }

  /** Writes pairs of a second and the offset from then on, so the browser's zone plays no part. */
  private static void writeOffsets(Json json, ZoneRules rules, long from, double to)
      throws IOException {
    Instant since = Instant.ofEpochSecond(from);
    json.name("offsets").beginArray();
    for (int count = 0; count < MOST_CLOCK_CHANGES; count++) {
      json.beginArray().value((double) since.getEpochSecond());
      json.value(rules.getOffset(since).getTotalSeconds()).endArray();
      ZoneOffsetTransition next = rules.nextTransition(since);
      if (next == null || (double) next.toEpochSecond() > to) {
        break;
      }
      since = next.getInstant();
    }
    json.endArray();
  }
}
