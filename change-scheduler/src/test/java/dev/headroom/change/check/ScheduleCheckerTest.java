package dev.headroom.change.check;

import static dev.headroom.change.Fixtures.application;
import static dev.headroom.change.Fixtures.change;
import static dev.headroom.change.Fixtures.daily;
import static dev.headroom.change.Fixtures.executor;
import static dev.headroom.change.Fixtures.firstHours;
import static dev.headroom.change.Fixtures.hour;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.change.model.Freeze;
import dev.headroom.change.model.SchedulePlan;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.change.model.ScheduledChange;
import dev.headroom.change.model.UnscheduledChange;
import dev.headroom.common.solve.CheckReport;
import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleCheckerTest {
  private static final ScheduleProblem PROBLEM =
      ScheduleProblem.of(
              List.of(
                  application("shop", "db").withWindows(daily(0, 8)),
                  application("crm", "db").withWindows(daily(1, 8)),
                  application("bi", "db"),
                  application("wiki", "web")),
              List.of(
                  executor("ana", "shop", "crm", "wiki"),
                  executor("ben", "crm", "wiki").withShifts(daily(0, 12))),
              List.of(
                  change("a", "shop", 1),
                  change("b", "crm", 1).withAfter(List.of("a")),
                  change("c", "wiki", 1).withEarliest(hour(1)).withDeadline(hour(20)),
                  change("d", "wiki", 1).withStart(hour(9)).withExecutor("ben"),
                  change("e", "crm", 1),
                  change("f", "shop", 9)))
          .withFreezes(
              List.of(
                  Freeze.of(hour(24), hour(30)).withApplications(List.of("bi")).withName("audit")));
  private static final List<ScheduledChange> SOUND =
      List.of(
          entry("a", "shop", "ana", 2, 3),
          entry("b", "crm", "ben", 3, 4),
          entry("c", "wiki", "ana", 5, 6),
          entry("d", "wiki", "ben", 9, 10),
          entry("e", "crm", "ben", 6, 7));
  private static final List<UnscheduledChange> LEFT =
      List.of(new UnscheduledChange("f", "too long"));

  private static ScheduledChange entry(
      String change, String application, String executor, double from, double to) {
    return new ScheduledChange(change, application, executor, hour(from), hour(to));
  }

  private static CheckReport replacing(String name, ScheduledChange... entries) {
    List<ScheduledChange> schedule = new ArrayList<>(SOUND);
    schedule.removeIf(entry -> entry.change().equals(name));
    schedule.addAll(List.of(entries));
    return ScheduleChecker.check(PROBLEM, firstHours(48), SchedulePlan.of(schedule));
  }

  private static List<String> claiming(
      Status status, double objective, double bound, List<UnscheduledChange> left) {
    Outcome outcome = new Outcome("search", status, objective, bound, Duration.ZERO);
    return ScheduleChecker.check(PROBLEM, firstHours(48), new SchedulePlan(outcome, SOUND, left))
        .brokenRules();
  }

  @Test
  void passesASoundPlan() {
    assertThat(claiming(Status.OPTIMAL, 5, 5, LEFT)).isEmpty();
    assertThat(replacing("none").objective()).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({
    "unknown-change,   -, z, wiki, ana, 14, 15",
    "duplicate,        -, c, wiki, ana, 14, 15",
    "unknown-executor, c, c, wiki, zoe, 5, 6",
    "application,      c, c, shop, ana, 5, 6",
    "duration,         c, c, wiki, ana, 5, 5.5",
    "duration,         c, c, wiki, ana, 6, 5",
    "horizon,          e, e, crm,  ben, 50, 51",
    "horizon,          e, e, crm,  ben, 900002, 900003",
    "earliest,         c, c, wiki, ana, 0, 1",
    "deadline,         c, c, wiki, ana, 19.5, 20.5",
    "skill,            a, a, shop, ben, 2, 3",
    "shift,            c, c, wiki, ben, 11.5, 12.5",
    "window,           a, a, shop, ana, 0.5, 1.5",
    "window,           e, e, crm,  ben, 7.5, 8.5",
    "freeze,           e, e, crm,  ben, 29.5, 30.5",
    "conflict,         e, e, crm,  ben, 1.5, 2.5",
    "conflict,         c, c, wiki, ana, 9.5, 10.5",
    "executor-overlap, c, c, wiki, ana, 2.5, 3.5",
    "dependency,       b, b, crm,  ben, 1, 2",
    "fixed,            d, d, wiki, ben, 10, 11",
    "fixed,            d, d, wiki, ana, 9, 10"
  })
  void reportsEachBrokenRule(
      String rule,
      String replaced,
      String change,
      String application,
      String executor,
      double from,
      double to) {
    assertThat(replacing(replaced, entry(change, application, executor, from, to)).brokenRules())
        .containsExactly(rule);
  }

  @Test
  void reportsWhatMustNotBeMissing() {
    assertThat(replacing("a").brokenRules()).containsExactly("dependency");
    assertThat(replacing("d").brokenRules()).containsExactly("fixed");
    assertThat(claiming(Status.FEASIBLE, 5, 6, List.of())).containsExactly("reason");
    assertThat(claiming(Status.FEASIBLE, 5, 6, List.of(new UnscheduledChange("f", " "))))
        .containsExactly("reason");
    assertThat(
            claiming(Status.FEASIBLE, 5, 6, List.of(LEFT.get(0), new UnscheduledChange("a", "x"))))
        .containsExactly("duplicate");
  }

  @Test
  void reportsFalseClaims() {
    assertThat(claiming(Status.FEASIBLE, 6, 6, LEFT)).containsExactly("objective");
    assertThat(claiming(Status.FEASIBLE, 5, 4, LEFT)).containsExactly("bound");
    assertThat(claiming(Status.OPTIMAL, 5, 6, LEFT)).containsExactly("status");
  }

  @Test
  void namesTheApplicationsThatAreHit() {
    assertThat(replacing("e", entry("e", "crm", "ben", 1.5, 2.5)).violations().get(0).message())
        .endsWith("overlap on db, which hits crm, shop, bi.");
    assertThat(replacing("a", entry("a", "shop", "ana", 0, 1)).violations().get(0).message())
        .contains("takes down crm outside");
    assertThat(replacing("e", entry("e", "crm", "ben", 26, 27)).violations().get(0).message())
        .endsWith("takes down bi during the freeze 'audit'.");
  }
}
