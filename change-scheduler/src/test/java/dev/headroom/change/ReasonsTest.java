package dev.headroom.change;

import static dev.headroom.change.Fixtures.MONDAY;
import static dev.headroom.change.Fixtures.application;
import static dev.headroom.change.Fixtures.change;
import static dev.headroom.change.Fixtures.daily;
import static dev.headroom.change.Fixtures.executor;
import static dev.headroom.change.Fixtures.firstHours;
import static dev.headroom.change.Fixtures.hour;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.headroom.change.model.Change;
import dev.headroom.change.model.Freeze;
import dev.headroom.change.model.SchedulePlan;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.change.model.UnscheduledChange;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReasonsTest {
  private static final ScheduleProblem ESTATE =
      ScheduleProblem.of(
              List.of(
                  application("billing", "db-7").withWindows(daily(0, 4)),
                  application("crm", "db-7").withWindows(daily(6, 9)),
                  application("shop", "web").withWindows(daily(0, 8)),
                  application("blog", "web").withWindows(daily(4, 12)),
                  application("mail", "mx"),
                  application("dns", "mx"),
                  application("night").withWindows(daily(0, 4)),
                  application("legacy")),
              List.of(
                  executor("ana", "billing", "shop", "blog", "mail"),
                  executor("ben", "night").withShifts(daily(3, 17))),
              List.of())
          .withFreezes(
              List.of(
                  Freeze.of(MONDAY, hour(24)).withApplications(List.of("dns")).withName("audit")));

  private static List<String> reasons(Change... changes) {
    SchedulePlan plan = ChangeScheduler.solve(ESTATE.withChanges(List.of(changes)), firstHours(24));
    return Lists.transform(plan.unscheduled(), UnscheduledChange::reason);
  }

  @Test
  void namesWhatRulesAChangeOutByItself() {
    assertThat(
            reasons(
                change("1", "billing", 1),
                change("2", "shop", 6),
                change("3", "legacy", 1),
                change("4", "shop", 1).withExecutor("ben"),
                change("5", "mail", 1),
                change("6", "night", 2),
                change("7", "shop", 1).withDeadline(hour(3)),
                change("8", "shop", 1).withDeadline(hour(-1)),
                change("9", "shop", 1).withStart(hour(1))))
        .containsExactly(
            "no window: billing and crm share db-7, and their windows never overlap",
            "no window: needs 6 h; the longest common window is 4 h, as it also takes down blog (on web)",
            "no skill: no executor can change legacy; give one the skill",
            "no skill: its executor ben cannot change shop",
            "frozen: every window that could hold it falls in the freeze 'audit' of dns, which it would take down",
            "no shift: needs 2 h; the shifts of ben meet its windows for at most 1 h",
            "no window: none of 1 h comes before its deadline, 2027-01-04T03:00Z; the next opens 2027-01-04T04:00Z",
            "no time: its deadline, 2027-01-03T23:00Z, is before the horizon starts",
            "no window: it is outside the windows of blog; it is fixed at 2027-01-04T01:00Z");
  }

  @Test
  void namesEachDependencyCycle() {
    assertThat(
            reasons(
                change("tail", "shop", 1).withAfter(List.of("a")),
                change("a", "shop", 1).withAfter(List.of("b")),
                change("b", "shop", 1).withAfter(List.of("a")),
                change("self", "shop", 1).withAfter(List.of("self"))))
        .containsExactly(
            "dependency cycle: a after b after a; drop one of these links",
            "dependency cycle: a after b after a; drop one of these links",
            "dependency cycle: a after b after a; drop one of these links",
            "dependency cycle: self after self; drop one of these links");
  }

  @Test
  void namesThePredecessorOrTheRival() {
    assertThat(
            reasons(change("a", "legacy", 1), change("b", "shop", 1).withAfter(List.of("a")))
                .get(1))
        .isEqualTo("dependency: must follow a, which could not be scheduled");
    assertThat(
            reasons(change("a", "shop", 3), change("b", "shop", 2).withAfter(List.of("a"))).get(0))
        .startsWith("dependency: must follow a, which ends 2027-01-04T07:00Z");
    assertThat(reasons(change("a", "shop", 3).withWeight(2), change("b", "blog", 3)).get(0))
        .startsWith("full: no 3 h is left for ana together with web")
        .endsWith("taken by a");
  }
}
