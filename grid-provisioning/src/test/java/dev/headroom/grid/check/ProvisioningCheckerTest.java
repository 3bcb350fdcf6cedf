package dev.headroom.grid.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import dev.headroom.common.solve.CheckReport;
import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Status;
import dev.headroom.grid.model.Allocation;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.Assignment;
import dev.headroom.grid.model.AssignmentOptions;
import dev.headroom.grid.model.AssignmentPlan;
import dev.headroom.grid.model.Failure;
import dev.headroom.grid.model.GapProblem;
import dev.headroom.grid.model.Price;
import dev.headroom.grid.model.ProvisioningOptions;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Rejection;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Breaks each rule in a sound plan. */
class ProvisioningCheckerTest {
  private static final ProvisioningProblem PROBLEM =
      ProvisioningProblem.of(
              List.of(
                  Resource.of("a", 10), Resource.of("b", 10).withPrice(2), Resource.of("c", 10)),
              List.of(
                  Request.of("x", 0, 10, 2, 4, 8).withMaxMoves(1).withResources(List.of("a", "b")),
                  Request.of("lost", 0, 10, 5),
                  Request.of("booked", 4, 10, 20).withBooked(1)))
          .withPrices(
              List.of(Price.of("x", 7).withLevel(Amount.of(8)), Price.of("x", 3).withResource("b")))
          .withFailures(List.of(Failure.of(6, "c", 0)));
  private static final GapProblem GAP =
      new GapProblem(
          List.of(List.of(1.0, 2.0), List.of(3.0, 4.0)),
          List.of(List.of(5.0, 5.0), List.of(6.0, 6.0)),
          List.of(9.0, 12.0));
  private static final String X = "x a 4 0 5; x b 8 5 10; ";
  private static final String LOST = "lost c 5 0 6";
  private static final String REJECTED = "lost 6; booked 1";

  private static List<List<String>> rows(String text) {
    return Splitter.on(';')
        .trimResults()
        .omitEmptyStrings()
        .splitToStream(text)
        .map(Splitter.on(' ')::splitToList)
        .toList();
  }

  private static Amount amount(String text) {
    return text.equals("cpu") ? Amount.of(Map.of("cpu", 1.0)) : Amount.of(Double.parseDouble(text));
  }

  private static List<Rejection> rejections(String text) {
    return Lists.transform(
        rows(text),
        row ->
            Rejection.of(
                row.get(0), Double.parseDouble(row.get(1)), row.size() > 2 ? "" : "No room"));
  }

  private static CheckReport replay(String allocations, String rejected, Outcome outcome) {
    List<Allocation> stretches =
        Lists.transform(
            rows(allocations),
            row ->
                new Allocation(
                    row.get(0),
                    row.get(1),
                    amount(row.get(2)),
                    Double.parseDouble(row.get(3)),
                    Double.parseDouble(row.get(4))));
    return ProvisioningChecker.check(
        PROBLEM,
        ProvisioningOptions.defaults(),
        new ProvisioningPlan(outcome, stretches, rejections(rejected), Optional.empty()));
  }

  private static List<String> replay(String allocations, String rejected) {
    return replay(allocations, rejected, Outcome.unclaimed()).brokenRules();
  }

  private static AssignmentPlan assignment(String allocations, String rejected) {
    return AssignmentPlan.of(
        Lists.transform(
            rows(allocations), row -> new Assignment(row.get(0), row.get(1), amount(row.get(2)))),
        rejections(rejected));
  }

  private static List<String> moment(double at, String allocations, String rejected) {
    return ProvisioningChecker.check(
            PROBLEM, AssignmentOptions.defaults().withAt(at), assignment(allocations, rejected))
        .brokenRules();
  }

  private static List<String> gap(String allocations, String rejected) {
    return ProvisioningChecker.check(
            GAP, AssignmentOptions.defaults(), assignment(allocations, rejected))
        .brokenRules();
  }

  @Test
  void recountsASoundReplay() {
    CheckReport report = replay(X + LOST, REJECTED, Outcome.unclaimed());
    assertThat(report.violations()).isEmpty();
    assertThat(report.objective()).isEqualTo(4 * 5 + 3 * 8 * 5 + 5 * 6);
  }

  @Test
  void reportsEachRuleOfAReplay() {
    assertThat(replay(X + LOST + "; y a 1 0 1", REJECTED)).containsExactly("unknown-request");
    assertThat(replay(X + LOST + "; x d 1 0 1", REJECTED)).containsExactly("unknown-resource");
    assertThat(replay(X + LOST + "; x a cpu 0 1", REJECTED)).containsExactly("unknown-type");
    assertThat(replay(X + LOST + "; x a 2 3 3", REJECTED)).containsExactly("stretch");
    assertThat(replay(X + "lost c 5 0 10", "booked 1")).containsExactly("capacity");
    assertThat(replay(X + "lost b 5 0 10", "booked 1")).containsExactly("capacity");
    assertThat(replay("x a 3 0 10; " + LOST, REJECTED)).containsExactly("level");
    assertThat(replay("x a 2 0 10; x b 2 0 10; " + LOST, REJECTED)).containsExactly("split");
    assertThat(replay("x c 2 0 5; x a 2 5 10; " + LOST, REJECTED)).containsExactly("allowed");
    assertThat(replay("x a 2 0 4; x a 2 5 10; " + LOST, REJECTED)).containsExactly("gap");
    assertThat(replay("x a 2 1 10; " + LOST, REJECTED)).containsExactly("span");
    assertThat(replay("x a 2 0 9; " + LOST, REJECTED)).containsExactly("span");
    assertThat(replay("x a 2 0 11; " + LOST, REJECTED)).containsExactly("span");
    assertThat(replay("x a 2 0 4; x b 2 4 5; x a 2 5 10; " + LOST, REJECTED))
        .containsExactly("moves");
    assertThat(replay("x a 2 0 6; " + LOST, REJECTED + "; x 6")).containsExactly("dropped");
    assertThat(replay(LOST, REJECTED)).containsExactly("unanswered");
    assertThat(replay(X + LOST, "lost 6; booked 0")).containsExactly("rejection-time");
    assertThat(replay(X + LOST, "lost 6; booked 4")).containsExactly("reservation");
    assertThat(replay(X + LOST, REJECTED + "; booked 1")).containsExactly("rejected-twice");
    assertThat(replay(X + LOST, "lost 6; booked 1 silent")).containsExactly("reason");
  }

  @Test
  void reportsFalseClaims() {
    Map.of(
            "objective", new Outcome("x", Status.FEASIBLE, 171, 200, Duration.ZERO),
            "bound", new Outcome("x", Status.FEASIBLE, 170, 169, Duration.ZERO),
            "status", new Outcome("x", Status.OPTIMAL, 170, 200, Duration.ZERO))
        .forEach(
            (rule, claim) ->
                assertThat(replay(X + LOST, REJECTED, claim).brokenRules()).containsExactly(rule));
  }

  @Test
  void reportsEachRuleOfAMoment() {
    assertThat(moment(0, "x a 8; lost c 5", "")).isEmpty();
    assertThat(moment(0, "x a 8; lost a 5", "")).containsExactly("capacity");
    assertThat(moment(7, "x a 8; lost c 5", "booked 7")).containsExactly("capacity");
    assertThat(moment(0, "x a 7; lost c 5", "")).containsExactly("level");
    assertThat(moment(0, "x c 2; lost c 5", "")).containsExactly("allowed");
    assertThat(moment(0, "x a 2; x b 2; lost c 5", "")).containsExactly("split");
    assertThat(moment(0, "x a 8", "")).containsExactly("unanswered");
    assertThat(moment(0, "x a 8; lost c 5", "x 0")).containsExactly("dropped");
    assertThat(moment(0, "x a 8; lost c 5", "booked 0")).containsExactly("span");
  }

  @Test
  void reportsEachRuleOfAGeneralizedAssignment() {
    assertThat(gap("1 1 5; 2 2 6", "")).isEmpty();
    assertThat(gap("1 1 5; 2 1 5", "")).containsExactly("capacity");
    assertThat(gap("1 1 5; 2 2 5", "")).containsExactly("level");
    assertThat(gap("1 1 5; 1 2 6; 2 2 6", "")).containsExactly("split");
    assertThat(gap("1 1 5", "2 0")).containsExactly("unanswered");
    assertThat(gap("1 1 5; 2 2 6", "2 0")).containsExactly("dropped");
    assertThat(gap("1 1 5; 2 2 6; 3 1 1; 1 0 1", ""))
        .containsExactly("unknown-request", "unknown-resource");
  }
}
