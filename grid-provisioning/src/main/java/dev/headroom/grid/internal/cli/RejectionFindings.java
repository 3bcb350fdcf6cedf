package dev.headroom.grid.internal.cli;

import dev.headroom.frontend.internal.display.Findings;
import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.report.Report;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.Rejection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Ranks rejections by their cause, and by the room that would have admitted them. */
final class RejectionFindings {
  /**
   * So many of the commonest missing amounts are offered. Each takes a pass over the rejections.
   */
  private static final int MOST_AMOUNTS = 5;

  private RejectionFindings() {}

  /** Adds the rankings, with a title such as "Rejected requests". */
  static Report addTo(Report report, String title, List<Rejection> rejected) {
    Map<String, Integer> causes = new LinkedHashMap<>();
    Map<Amount, Integer> missing = new LinkedHashMap<>();
    for (Rejection rejection : rejected) {
      causes.merge(rejection.reason().split(": ", 2)[0], 1, Integer::sum);
      rejection
          .missing()
          .filter(amount -> amount.total() > 0)
          .ifPresent(amount -> missing.merge(amount, 1, Integer::sum));
    }
    Ranking byCause = Ranking.of(title + ", by cause");
    causes.forEach((cause, count) -> byCause.add(cause, count, ""));
    Ranking room =
        Ranking.of(title + " that more room would have admitted")
            .caption("Each is counted alone, at its own moment. Together they may need more.")
            .alternatives();
    missing.entrySet().stream()
        .sorted(Map.Entry.<Amount, Integer>comparingByValue().reversed())
        .limit(MOST_AMOUNTS)
        .map(Map.Entry::getKey)
        .forEach(
            more ->
                room.add(
                    "Add " + more + " to the resource that came closest",
                    missing.entrySet().stream()
                        .filter(each -> more.covers(each.getKey()))
                        .mapToInt(Map.Entry::getValue)
                        .sum(),
                    ""));
    return Findings.of(report).obstacles(byCause).remedies(room).report();
  }
}
