package dev.headroom.frontend.report;

import dev.headroom.frontend.table.OutputTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What a page shows below its verdict. Give it all the data: {@link ReportPage} cuts what would
 * make the page too large, and says so there.
 */
public final class Report {
  /** A table of things left out, and how many there are for each reason. */
  record LeftOut(TablePanel table, Map<String, Integer> countsByReason) {}

  private final List<LeftOut> leftOut = new ArrayList<>();
  private final List<Chart> charts = new ArrayList<>();
  private final List<TablePanel> tables = new ArrayList<>();

  /** Makes an empty report. */
  public Report() {}

  /**
   * Adds a table of what the plan left out. Its rows are counted by their {@code reason} column, up
   * to the first colon.
   */
  public Report leftOut(String title, OutputTable table) {
    return leftOut(title, table, Reasons.count(table));
  }

  /** Adds a table of what the plan left out, with the number of its rows for each reason. */
  public Report leftOut(String title, OutputTable table, Map<String, Integer> countsByReason) {
    leftOut.add(new LeftOut(new TablePanel(title, table), countsByReason));
    return this;
  }

  /** Adds a picture. */
  public Report chart(Chart chart) {
    charts.add(chart);
    return this;
  }

  /** Adds a searchable table under its own name. */
  public Report table(OutputTable table) {
    return table(Text.heading(table.name()), table);
  }

  /** Adds a searchable table. */
  public Report table(String title, OutputTable table) {
    tables.add(new TablePanel(title, table));
    return this;
  }

  List<LeftOut> leftOutTables() {
    return leftOut;
  }

  List<Chart> charts() {
    return charts;
  }

  List<TablePanel> tables() {
    return tables;
  }
}
