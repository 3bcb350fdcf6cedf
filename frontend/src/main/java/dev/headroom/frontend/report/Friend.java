package dev.headroom.frontend.report;

import dev.headroom.frontend.internal.access.ReportAccess;
import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.table.OutputTable;

/** Opens this package to the rest of Headroom. {@link ReportAccess} finds it by name. */
final class Friend implements ReportAccess {
  @Override
  public void about(Report report, String label, String text) {
    report.about(label, text);
  }

  @Override
  public void objectiveAsShare(Report report) {
    report.objectiveAsShare();
  }

  @Override
  public void obstacles(Report report, Ranking ranking) {
    report.obstacles(ranking);
  }

  @Override
  public void remedies(Report report, Ranking ranking) {
    report.remedies(ranking);
  }

  @Override
  public void input(Report report, String title, OutputTable table) {
    report.input(title, table);
  }

  @Override
  public void peaks(LineChart chart) {
    chart.peaks();
  }
}
