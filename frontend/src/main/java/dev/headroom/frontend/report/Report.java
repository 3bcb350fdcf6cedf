package dev.headroom.frontend.report;

import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.table.OutputTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a page shows below its verdict. Give it all the data: {@link ReportPage} cuts what would
 * make the page too large, and says so there.
 */
public final class Report {
  private final Map<String, String> about = new LinkedHashMap<>();
  private final List<Ranking> obstacles = new ArrayList<>();
  private final List<Ranking> remedies = new ArrayList<>();
  private final List<Ranking> reasons = new ArrayList<>();
  private final List<TablePanel> leftOut = new ArrayList<>();
  private final List<TablePanel> inputs = new ArrayList<>();
  private final List<Chart> charts = new ArrayList<>();
  private final List<TablePanel> tables = new ArrayList<>();
  private boolean objectiveIsShare;

  /** Makes an empty report. */
  public Report() {}

  /** Adds a fact to the head of the page, such as what the result was made from. */
  Report about(String label, String text) {
    about.put(label, text);
    return this;
  }

  /** Shows the objective and its bound as percentages. */
  Report objectiveAsShare() {
    objectiveIsShare = true;
    return this;
  }

  /** Adds a ranking of what holds the plan back, unless it is empty. */
  Report obstacles(Ranking ranking) {
    obstacles.add(ranking);
    return this;
  }

  /** Adds a ranking of what would help most, unless it is empty. */
  Report remedies(Ranking ranking) {
    remedies.add(ranking);
    return this;
  }

  /**
   * Adds a table of what the plan left out. In a report that ranks no other obstacles, its rows are
   * ranked below the verdict, by their {@code reason} column up to the first colon.
   */
  public Report leftOut(String title, OutputTable table) {
    return leftOut(title, table, Reasons.count(table));
  }

  /** Adds a table of what the plan left out, with the number of its rows for each reason. */
  public Report leftOut(String title, OutputTable table, Map<String, Integer> countsByReason) {
    leftOut.add(new TablePanel(title, table));
    reasons.add(Reasons.ranking(title, countsByReason));
    return this;
  }

  /** Adds a picture, unless it has nothing to show. */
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

  /** Adds a table to the account of what was read, which closes the page. */
  Report input(String title, OutputTable table) {
    inputs.add(new TablePanel(title, table));
    return this;
  }

  Map<String, String> facts() {
    return about;
  }

  boolean objectiveIsShare() {
    return objectiveIsShare;
  }

  List<Ranking> rankedObstacles() {
    return filled(obstacles).isEmpty() ? filled(reasons) : filled(obstacles);
  }

  List<Ranking> rankedRemedies() {
    return filled(remedies);
  }

  private static List<Ranking> filled(List<Ranking> rankings) {
    return rankings.stream().filter(ranking -> !ranking.ranked().isEmpty()).toList();
  }

  List<TablePanel> inputTables() {
    return inputs;
  }

  List<TablePanel> leftOutTables() {
    return leftOut;
  }

  List<Chart> charts() {
    return charts.stream().filter(chart -> !chart.isEmpty()).toList();
  }

  List<TablePanel> tables() {
    return tables;
  }
}
