package dev.headroom.app.internal.solver;

import dev.headroom.app.internal.solver.layout.Layout;

/**
 * Ranks layouts: by the hard rules met, then by demand served less a price for each change, then by
 * changes.
 *
 * @param price the worth that one change costs
 */
public record Ranking(double price) {
  /** The goals in their strict order: any gain in demand is worth any number of changes. */
  public static final Ranking GOALS = new Ranking(0);

  /** Returns the better layout, or the first if they tie. */
  public Layout better(Layout first, Layout second) {
    return beats(second, first) ? second : first;
  }

  /** Returns whether a layout is strictly better than another. */
  public boolean beats(Layout layout, Layout other) {
    if (layout.missing() != other.missing()) {
      return layout.missing() < other.missing();
    }
    int moreChanges = layout.changes() - other.changes();
    double advantage = other.lost() - layout.lost() - price * moreChanges;
    return advantage == 0 ? moreChanges < 0 : advantage > 0;
  }
}
