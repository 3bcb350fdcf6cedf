package dev.headroom.frontend.internal.access;

import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.report.LineChart;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.table.OutputTable;

/** The unreleased part of the package {@code report}. */
public interface ReportAccess {
  /** The one implementation. */
  ReportAccess INSTANCE = Friends.of(ReportAccess.class, Report.class);

  /** Adds a fact to the head of the page, such as what the result was made from. */
  void about(Report report, String label, String text);

  /** Shows the objective and its bound as percentages. */
  void objectiveAsShare(Report report);

  /** Adds a ranking of what holds the plan back. */
  void obstacles(Report report, Ranking ranking);

  /** Adds a ranking of what would help most. */
  void remedies(Report report, Ranking ranking);

  /** Adds a table to the account of what was read. */
  void input(Report report, String title, OutputTable table);

  /** Sums up long lines and steps by each period's highest value. */
  void peaks(LineChart chart);
}
