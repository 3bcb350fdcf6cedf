package dev.headroom.common.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FindingsTest {
  @ParameterizedTest
  @CsvSource({
    "OPTIMAL,    10,  10,       10,              ''",
    "OPTIMAL,    10,  10,       10.000000000001, ''",
    "FEASIBLE,   10,  12,       10,              ''",
    "FEASIBLE,   10,  Infinity, 10,              ''",
    "FEASIBLE,   NaN, NaN,      10,              ''",
    "INFEASIBLE, 10,  0,        10,              ''",
    "FEASIBLE,   11,  12,       10,              objective",
    "FEASIBLE,   10,  12,       10.000001,       objective",
    "FEASIBLE,   10,  12,       NaN,             objective",
    "FEASIBLE,   10,  9,        10,              bound",
    "OPTIMAL,    10,  12,       10,              status",
    "OPTIMAL,    10,  NaN,      10,              status",
    "FEASIBLE,   10,  12,       -Infinity,       objective",
    "OPTIMAL,    12,  12,       10,              objective|status"
  })
  void judgesAClaimAlikeInBothDirections(
      Status status, double objective, double bound, double recount, String rules) {
    CheckReport highest = new Findings().maximising(claim(status, objective, bound), recount);
    CheckReport lowest = new Findings().minimising(claim(status, -objective, -bound), -recount);
    assertThat(String.join("|", highest.brokenRules())).isEqualTo(rules);
    assertThat(lowest.brokenRules()).isEqualTo(highest.brokenRules());
    assertThat(highest.passed()).isEqualTo(rules.isEmpty());
  }

  @Test
  void keepsEveryViolationAndNamesEachRuleOnce() {
    Findings findings = new Findings();
    findings.add("size", "%s is too large.", "a");
    findings.add("size", "%s is too large.", "100%");
    CheckReport report = findings.maximising(Outcome.unclaimed(), 5);
    assertThat(report.violations())
        .extracting(Violation::message)
        .containsExactly("a is too large.", "100% is too large.");
    assertThat(report.brokenRules()).containsExactly("size");
    assertThat(report.objective()).isEqualTo(5);
  }

  @Test
  void theGapIsAShareOfTheLargerFigure() {
    assertThat(claim(Status.FEASIBLE, 75, 100).gap()).isEqualTo(0.25);
    assertThat(claim(Status.FEASIBLE, 100, 75).gap()).isEqualTo(0.25);
    assertThat(claim(Status.OPTIMAL, 0, 0).gap()).isZero();
    assertThat(claim(Status.FEASIBLE, 5, Double.POSITIVE_INFINITY).gap()).isEqualTo(1);
    assertThat(Outcome.unclaimed().gap()).isNaN();
  }

  private static Outcome claim(Status status, double objective, double bound) {
    return new Outcome("any", status, objective, bound, Duration.ZERO);
  }
}
