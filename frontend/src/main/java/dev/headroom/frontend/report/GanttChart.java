package dev.headroom.frontend.report;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Bars on lanes over time, in front of shaded spans. A lane appears when it is first named. */
public final class GanttChart extends Chart {
  private record Bar(String label, long from, long to, String group, String detail) {}

  private record Shade(boolean blocked, String label, long from, long to) {}

  private record Lane(List<Bar> bars, List<Shade> shades) {}

  private final ZoneId zone;
  private final long start;
  private final long end;
  private final Map<String, Lane> lanes = new LinkedHashMap<>();
  private final List<Shade> sharedShades = new ArrayList<>();

  private GanttChart(String title, ZoneId zone, Instant from, Instant to) {
    super(title);
    this.zone = zone;
    this.start = from.getEpochSecond();
    this.end = to.getEpochSecond();
  }

  /** Returns an empty chart of a period, which shows its times in the given zone. */
  public static GanttChart of(String title, ZoneId zone, Instant from, Instant to) {
    return new GanttChart(title, zone, from, to);
  }

  @Override
  public GanttChart caption(String caption) {
    super.caption(caption);
    return this;
  }

  /** Adds a lane below the others, unless it is there. A full page drops the last lanes. */
  public GanttChart lane(String lane) {
    laneNamed(lane);
    return this;
  }

  /** Adds a bar. Bars of one group share a colour, and the detail appears on pointing. */
  public GanttChart bar(
      String lane, String label, Instant from, Instant to, String group, String detail) {
    laneNamed(lane).bars.add(new Bar(label, secondOf(from), secondOf(to), group, detail));
    return this;
  }

  /** Shades a span in which a lane can have bars. */
  public GanttChart open(String lane, String label, Instant from, Instant to) {
    return shade(laneNamed(lane).shades, false, label, from, to);
  }

  /** Shades a span in which a lane can have no bars. */
  public GanttChart blocked(String lane, String label, Instant from, Instant to) {
    return shade(laneNamed(lane).shades, true, label, from, to);
  }

  /** Shades a span in which no lane can have bars. */
  public GanttChart blockedEverywhere(String label, Instant from, Instant to) {
    return shade(sharedShades, true, label, from, to);
  }

  private GanttChart shade(
      List<Shade> shades, boolean blocked, String label, Instant from, Instant to) {
    if (secondOf(to) > 0 && from.getEpochSecond() < end) {
      shades.add(new Shade(blocked, label, secondOf(from), secondOf(to)));
    }
    return this;
  }

  private long secondOf(Instant time) {
    return time.getEpochSecond() - start;
  }

  private Lane laneNamed(String name) {
    return lanes.computeIfAbsent(name, unused -> new Lane(new ArrayList<>(), new ArrayList<>()));
  }

  @Override
  boolean isEmpty() {
    return lanes.values().stream().allMatch(lane -> lane.bars.isEmpty() && lane.shades.isEmpty());
  }

  @Override
  long size() {
    return lanes.values().stream().mapToLong(lane -> 5L * lane.bars.size() + 1).sum();
  }

  @Override
  void write(Json json) throws IOException {
    json.put("type", "gantt").put("start", (double) start).put("end", (double) end);
    Axis.time(zone).write(json, "x", (double) start, (double) end);
    Dictionary words = new Dictionary();
    writeShades(json.name("shades"), sharedShades, words);
    Map<List<Shade>, Integer> firstLaneWithShades = new HashMap<>();
    int begun = 0;
    boolean whole = true;
    json.name("lanes").beginArray();
    for (Map.Entry<String, Lane> entry : lanes.entrySet()) {
      if (json.room() <= 0) {
        break;
      }
      Lane lane = entry.getValue();
      json.beginArray().value(entry.getKey());
      Integer twin = firstLaneWithShades.putIfAbsent(lane.shades, begun++);
      if (twin == null) {
        whole = writeShades(json, lane.shades, words);
      } else {
        json.value(twin);
      }
      whole &= writeBars(json, lane.bars, words);
      json.endArray();
    }
    json.endArray();
    if (begun < lanes.size() || !whole) {
      String rest = whole ? "" : " The last of them is incomplete.";
      json.put("cut", Text.firstOf(begun, lanes.size(), "lanes") + rest);
    }
  }

  /** Writes four values for each shade, and returns whether all had room. */
  private static boolean writeShades(Json json, List<Shade> shades, Dictionary words)
      throws IOException {
    int count = 0;
    json.beginArray();
    for (; count < shades.size() && json.room() > 0; count++) {
      Shade shade = shades.get(count);
      json.value((double) shade.from).value((double) (shade.to - shade.from));
      words.write(json.value(shade.blocked ? 1 : 0), shade.label);
    }
    json.endArray();
    return count == shades.size();
  }

  /** Writes five values for each bar, and returns whether all had room. */
  private static boolean writeBars(Json json, List<Bar> bars, Dictionary words) throws IOException {
    int count = 0;
    json.beginArray();
    for (; count < bars.size() && json.room() > 0; count++) {
      Bar bar = bars.get(count);
      json.value((double) bar.from).value((double) (bar.to - bar.from)).value(bar.label);
      words.write(json, bar.group);
      words.write(json, bar.detail);
    }
    json.endArray();
    return count == bars.size();
  }
}
