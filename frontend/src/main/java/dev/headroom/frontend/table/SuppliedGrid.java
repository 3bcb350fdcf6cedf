package dev.headroom.frontend.table;

import dev.headroom.frontend.internal.access.TextRows;
import java.util.function.Predicate;

/** The rows that an engine's reader makes of an outside format. Their numbers have a point. */
record SuppliedGrid(String origin, TextRows rows) implements Grid {
  @Override
  public void scan(Predicate<Line> visitor) {
    rows.scan((line, cells) -> visitor.test(new Line(line, cells, true)));
  }

  @Override
  public boolean typed() {
    return true;
  }
}
