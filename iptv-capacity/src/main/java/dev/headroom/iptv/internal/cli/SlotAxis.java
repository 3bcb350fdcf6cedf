package dev.headroom.iptv.internal.cli;

import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.Series;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.Timeline;

/** Lays slots along a chart's x axis: by the clock if they have times, else by number. */
record SlotAxis(Axis axis, double origin, double step) {
  static SlotAxis of(Timeline timeline) {
    if (timeline.start().isEmpty()) {
      return new SlotAxis(Axis.whole("slot"), (double) timeline.firstSlot(), 1);
    }
    return new SlotAxis(
        Axis.time(timeline.start().get().getZone()),
        timeline.start().get().toInstant().toEpochMilli() / 1e3,
        timeline.slotLength().orElseThrow().toMillis() / 1e3);
  }

  double at(int slot) {
    return origin + slot * step;
  }

  Series series(String name, Counts counts) {
    return Series.evenly(name, origin, step, counts.toArray());
  }
}
