package dev.headroom.frontend.report;

import java.io.IOException;
import java.util.List;

/** A labelled line across a chart at one value. */
record Level(String label, double value) {
  static void write(Json json, List<Level> levels) throws IOException {
    json.name("levels").beginArray();
    for (Level level : levels) {
      if (Double.isFinite(level.value)) {
        json.beginObject().put("label", level.label).put("value", level.value).endObject();
      }
    }
    json.endArray();
  }
}
