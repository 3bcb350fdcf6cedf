package dev.headroom.frontend.report;

/** A picture for a {@link Report}. */
public abstract sealed class Chart extends Panel
    permits LineChart, BarChart, GanttChart, NetworkChart {
  private String caption = "";

  Chart(String title) {
    super(title);
  }

  /** Sets a sentence on how to read the picture. */
  public Chart caption(String caption) {
    this.caption = caption;
    return this;
  }

  final String captionText() {
    return caption;
  }

  /** Returns whether there is nothing to see, in which case the page leaves the chart out. */
  abstract boolean isEmpty();

  /** Returns whether half the page's width is enough. */
  boolean isNarrow() {
    return false;
  }
}
