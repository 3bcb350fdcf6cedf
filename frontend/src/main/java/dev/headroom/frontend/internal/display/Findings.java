package dev.headroom.frontend.internal.display;

import dev.headroom.frontend.internal.access.ReportAccess;
import dev.headroom.frontend.report.Report;

/** The part of a report that stands below its verdict: what holds the plan back, and what helps. */
public final class Findings {
  private final Report report;

  private Findings(Report report) {
    this.report = report;
  }

  /** Returns the findings of this report, to add to. */
  public static Findings of(Report report) {
    return new Findings(report);
  }

  /** Adds a ranking of what holds the plan back, unless it is empty. */
  public Findings obstacles(Ranking ranking) {
    ReportAccess.INSTANCE.obstacles(report, ranking);
    return this;
  }

  /** Adds a ranking of what would help most, unless it is empty. */
  public Findings remedies(Ranking ranking) {
    ReportAccess.INSTANCE.remedies(report, ranking);
    return this;
  }

  /** Returns the report, for its pictures and tables. */
  public Report report() {
    return report;
  }
}
