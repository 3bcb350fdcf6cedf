package dev.headroom.change.check;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.headroom.change.model.Change;
import dev.headroom.change.model.ChangeCapacity;
import dev.headroom.change.model.ScheduleOptions;
import dev.headroom.change.model.SchedulePlan;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.change.model.ScheduledChange;
import dev.headroom.change.model.UnscheduledChange;
import dev.headroom.common.solve.CheckReport;
import dev.headroom.common.solve.Findings;
import dev.headroom.common.solve.FixedPoint;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Audits a change calendar, wherever it was made, and a claim of capacity.
 *
 * <p>The rules of a calendar: {@code unknown-change}, {@code unknown-executor}, {@code duplicate},
 * {@code application}, {@code duration}, {@code horizon}, {@code earliest}, {@code deadline},
 * {@code skill}, {@code shift}, {@code window}, {@code freeze}, {@code conflict}, {@code
 * executor-overlap}, {@code dependency}, {@code fixed} and {@code reason}.
 */
public final class ScheduleChecker {
  /**
   * An entry this far from the others is a slip of the pen, and too costly to expand windows to.
   */
  private static final Duration FARTHEST = Duration.ofDays(3_660);

  private final ScheduleProblem problem;
  private final ScheduleOptions options;
  private final Map<String, Change> changes;
  private final Map<String, ScheduledChange> entries = new LinkedHashMap<>();
  private final Findings findings = new Findings();

  private ScheduleChecker(ScheduleProblem problem, ScheduleOptions options) {
    this.problem = problem;
    this.options = options;
    changes = Maps.uniqueIndex(problem.changes(), Change::name);
  }

  /** Returns every rule that a plan breaks. Without a horizon in the options, any time will do. */
  public static CheckReport check(
      ScheduleProblem problem, ScheduleOptions options, SchedulePlan plan) {
    return new ScheduleChecker(problem, options).audit(plan);
  }

  /**
   * Returns whether the shares of a capacity keep the rules and cover its objective: {@code share},
   * {@code skill}, {@code window}, {@code conflict} and {@code calendar}.
   */
  public static CheckReport check(
      ScheduleProblem problem, ScheduleOptions options, ChangeCapacity capacity) {
    return new CapacityAudit(problem, options, capacity.period()).audit(capacity);
  }

  private CheckReport audit(SchedulePlan plan) {
    plan.schedule().forEach(this::admit);
    BigDecimal weight = BigDecimal.ZERO;
    for (ScheduledChange entry : entries.values()) {
      Change change = change(entry);
      checkAgainstRequest(entry, change);
      checkDependencies(entry, change);
      weight = weight.add(FixedPoint.decimal(change.weight()));
    }
    checkAgainstEstate();
    checkLeftOut(plan);
    return findings.maximising(plan.outcome(), weight.doubleValue());
  }

  private void admit(ScheduledChange entry) {
    if (!changes.containsKey(entry.change())) {
      findings.add("unknown-change", "%s is scheduled, but is not in the backlog.", entry.change());
    } else if (entries.putIfAbsent(entry.change(), entry) != null) {
      findings.add("duplicate", "%s is scheduled twice.", entry.change());
    }
  }

  private Change change(ScheduledChange entry) {
    return requireNonNull(changes.get(entry.change()));
  }

  private void checkAgainstRequest(ScheduledChange entry, Change change) {
    String name = change.name();
    Instant start = entry.start();
    Instant end = entry.end();
    if (!entry.application().equals(change.application())) {
      findings.add(
          "application", "%s changes %s, not %s.", name, change.application(), entry.application());
    }
    if (!Duration.between(start, end).equals(change.duration())) {
      findings.add(
          "duration",
          "%s takes %s min, but runs from %s to %s.",
          name,
          FixedPoint.text(change.duration().toSeconds() / 60.0),
          start,
          end);
    }
    if (change.start().isEmpty()
        && options
            .horizon()
            .filter(time -> start.isBefore(time.start()) || end.isAfter(time.end()))
            .isPresent()) {
      findings.add("horizon", "%s runs from %s to %s, outside the horizon.", name, start, end);
    }
    change
        .earliest()
        .filter(start::isBefore)
        .ifPresent(at -> findings.add("earliest", "%s starts at %s, before %s.", name, start, at));
    change
        .deadline()
        .filter(end::isAfter)
        .ifPresent(at -> findings.add("deadline", "%s ends at %s, after %s.", name, end, at));
    change
        .start()
        .filter(at -> !at.equals(start))
        .ifPresent(at -> findings.add("fixed", "%s is fixed at %s, not %s.", name, at, start));
    change
        .executor()
        .filter(who -> !who.equals(entry.executor()))
        .ifPresent(
            who ->
                findings.add("fixed", "%s is fixed to %s, not %s.", name, who, entry.executor()));
  }

  private void checkDependencies(ScheduledChange entry, Change change) {
    for (String name : change.after()) {
      ScheduledChange before = entries.get(name);
      if (before == null) {
        findings.add(
            "dependency", "%s must follow %s, which is not scheduled.", change.name(), name);
      } else if (before.end().isAfter(entry.start())) {
        findings.add(
            "dependency",
            "%s starts at %s, but must follow %s, which ends at %s.",
            change.name(),
            entry.start(),
            name,
            before.end());
      }
    }
  }

  private void checkAgainstEstate() {
    List<ScheduledChange> byStart =
        entries.values().stream()
            .filter(entry -> entry.end().isAfter(entry.start()))
            .sorted(Comparator.comparing(ScheduledChange::start))
            .toList();
    if (byStart.isEmpty()) {
      return;
    }
    Instant middle = byStart.get(byStart.size() / 2).start();
    List<ScheduledChange> near = new ArrayList<>();
    for (ScheduledChange entry : byStart) {
      if (Duration.between(entry.start(), middle).compareTo(FARTHEST) > 0
          || Duration.between(middle, entry.end()).compareTo(FARTHEST) > 0) {
        findings.add("horizon", "%s lies over ten years from the other changes.", entry.change());
      } else {
        String application = change(entry).application();
        near.add(
            new ScheduledChange(
                entry.change(), application, entry.executor(), entry.start(), entry.end()));
      }
    }
    if (!near.isEmpty()) {
      new EstateAudit(problem, options.windowsAsGiven(), near, findings).audit();
    }
  }

  private void checkLeftOut(SchedulePlan plan) {
    Set<String> explained = new HashSet<>();
    for (UnscheduledChange left : plan.unscheduled()) {
      if (!changes.containsKey(left.change())) {
        findings.add("unknown-change", "%s is left out, but is not in the backlog.", left.change());
      } else if (entries.containsKey(left.change()) || !explained.add(left.change())) {
        findings.add("duplicate", "%s is listed as unscheduled, and once more.", left.change());
      } else if (left.reason().isBlank()) {
        findings.add("reason", "%s is left out with an empty reason.", left.change());
      }
    }
    boolean claimed = !Double.isNaN(plan.objective());
    for (Change change : problem.changes()) {
      if (entries.containsKey(change.name())) {
        continue;
      }
      if (change.start().isPresent()) {
        findings.add(
            "fixed", "%s is fixed at %s, but not scheduled.", change.name(), change.start().get());
      }
      if (claimed && !explained.contains(change.name())) {
        findings.add("reason", "%s is neither scheduled nor given a reason.", change.name());
      }
    }
  }
}
