package dev.headroom.frontend.report;

import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.internal.display.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Writes a result as one HTML file of under 10 MB that needs no network. */
public final class ReportPage {
  /** The room for all panels' data. Scripts add 1.1 MB, and a larger page opens too slowly. */
  private static final long DATA_BYTES = 7_000_000;

  private record Slot(int number, Panel panel, long size) {}

  private final Writer out;
  private final List<Slot> slots = new ArrayList<>();

  private ReportPage(Writer out) {
    this.out = out;
  }

  /**
   * Writes the page, and leaves the writer open.
   *
   * @param out a writer that encodes in UTF-8
   * @param title what was run, and on what
   * @param verdict the result in one sentence
   * @param outcome the status, objective and bound; what is NaN is not shown
   * @param objectiveName what the objective measures
   * @param figures further figures by name, in the order to show them
   * @param notes warnings and remarks
   * @param report what holds the plan back, what was left out, pictures and tables
   */
  public static void write(
      Writer out,
      String title,
      String verdict,
      Outcome outcome,
      String objectiveName,
      Map<String, String> figures,
      List<String> notes,
      Report report)
      throws IOException {
    String script = Assets.script();
    ReportPage page = new ReportPage(out);
    page.head(title, script);
    Summary summary = new Summary(out);
    summary.verdict(title, verdict, outcome, objectiveName, report);
    out.write("<main>\n");
    page.findings(report.rankedObstacles(), report.rankedRemedies());
    summary.figures(figures);
    summary.notes(notes);
    out.write("<noscript><p class=\"cut\">Pictures and tables need JavaScript.</p></noscript>\n");
    List<Chart> charts = report.charts();
    page.charts(charts);
    page.tables("left-out", "Left out, and why", report.leftOutTables());
    page.tables("tables", "Tables", report.tables());
    page.tables("inputs", "What was read", report.inputTables());
    out.write("</main>\n");
    page.data();
    if (!charts.isEmpty()) {
      page.script(Assets.echarts());
    }
    page.script(script);
    out.write("</body>\n</html>\n");
  }

  private void head(String title, String script) throws IOException {
    out.write("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
    out.write("<meta http-equiv=\"Content-Security-Policy\" content=\"");
    out.write(Assets.policy(script) + "\">\n");
    out.write("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    out.write("<link rel=\"icon\" href=\"data:,\">\n");
    out.write("<title>" + Text.escape(title) + "</title>\n");
    out.write("<style>\n" + Assets.style() + "</style>\n</head>\n<body>\n");
  }

  /** Sets what holds the plan back beside what would help. */
  private void findings(List<Ranking> obstacles, List<Ranking> remedies) throws IOException {
    out.write("<div class=\"findings\">\n");
    rankings("obstacles", "What holds the plan back", obstacles);
    rankings("remedies", "What would help most", remedies);
    out.write("</div>\n");
  }

  private void rankings(String id, String heading, List<Ranking> rankings) throws IOException {
    if (rankings.isEmpty()) {
      return;
    }
    out.write("<div id=\"" + id + "\"><h2>" + heading + "</h2>\n<div class=\"panels\">\n");
    for (Ranking ranking : rankings) {
      RankedList.write(ranking, out);
    }
    out.write("</div></div>\n");
  }

  private void charts(List<Chart> charts) throws IOException {
    if (charts.isEmpty()) {
      return;
    }
    out.write("<h2>Pictures</h2>\n<div id=\"charts\" class=\"panels\">\n");
    for (Chart chart : charts) {
      out.write(chart.isNarrow() ? "<section class=\"narrow\">" : "<section>");
      out.write("<h3>" + Text.escape(chart.title()) + "</h3>\n");
      if (!chart.captionText().isEmpty()) {
        out.write("<p class=\"caption\">" + Text.escape(chart.captionText()) + "</p>\n");
      }
      closePanel(chart);
    }
    out.write("</div>\n");
  }

  private void tables(String id, String heading, List<TablePanel> tables) throws IOException {
    if (tables.isEmpty()) {
      return;
    }
    out.write("<h2>" + heading + "</h2>\n<div id=\"" + id + "\" class=\"panels\">\n");
    for (TablePanel table : tables) {
      if (openTable(table)) {
        closePanel(table);
      }
    }
    out.write("</div>\n");
  }

  /** Opens a table's section. Closes it again and returns false if the table has no rows. */
  private boolean openTable(TablePanel table) throws IOException {
    boolean hasRows = table.rowCount() > 0;
    out.write("<section><h3>" + Text.escape(table.title()) + " <span class=\"count\">");
    out.write(hasRows ? Words.number(table.rowCount()) : "none");
    out.write(hasRows ? "</span></h3>\n" : "</span></h3></section>\n");
    return hasRows;
  }

  private void closePanel(Panel panel) throws IOException {
    out.write("<div data-panel=\"" + slots.size() + "\"></div></section>\n");
    slots.add(new Slot(slots.size(), panel, panel.size()));
  }

  /** Gives each panel an equal share of the room left, so large ones get what small ones spare. */
  private void data() throws IOException {
    slots.sort(Comparator.comparingLong(Slot::size));
    long room = DATA_BYTES;
    int waiting = slots.size();
    for (Slot slot : slots) {
      out.write("<script type=\"application/json\" id=\"data-" + slot.number + "\">");
      Json json = new Json(out, room / waiting--);
      slot.panel.write(json.beginObject());
      json.endObject().flush();
      room -= json.bytes();
      out.write("</script>\n");
    }
  }

  private void script(String source) throws IOException {
    out.write("<script>");
    out.write(source);
    out.write("</script>\n");
  }
}
