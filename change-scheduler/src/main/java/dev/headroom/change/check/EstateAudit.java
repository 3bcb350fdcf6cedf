package dev.headroom.change.check;

import com.google.common.collect.Lists;
import dev.headroom.change.model.Application;
import dev.headroom.change.model.Executor;
import dev.headroom.change.model.Freeze;
import dev.headroom.change.model.Interval;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.change.model.ScheduledChange;
import dev.headroom.common.solve.Findings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Checks a calendar's entries against skills, shifts, windows, freezes and each other. */
final class EstateAudit {
  /** Clashes grow with the square of the entries, so a hopeless calendar's list is cut short. */
  private static final int MOST_CLASHES = 100_000;

  private final boolean windowsAsGiven;
  private final List<ScheduledChange> byStart;
  private final Findings findings;
  private final Calendars calendars;
  private int clashes;

  /** The entries are sorted by start, are not empty, and name known applications. */
  EstateAudit(
      ScheduleProblem problem,
      boolean windowsAsGiven,
      List<ScheduledChange> byStart,
      Findings findings) {
    this.windowsAsGiven = windowsAsGiven;
    this.byStart = byStart;
    this.findings = findings;
    Instant last = Collections.max(Lists.transform(byStart, ScheduledChange::end));
    calendars = new Calendars(problem, new Interval(byStart.get(0).start(), last));
  }

  void audit() {
    List<ScheduledChange> running = new ArrayList<>();
    for (ScheduledChange entry : byStart) {
      Interval time = new Interval(entry.start(), entry.end());
      checkExecutor(entry, time);
      checkDowntime(entry, time);
      running.removeIf(other -> !other.end().isAfter(entry.start()));
      if (clashes < MOST_CLASHES) {
        running.forEach(other -> checkPair(other, entry));
      }
      running.add(entry);
    }
  }

  private void checkExecutor(ScheduledChange entry, Interval time) {
    Optional<Executor> executor = calendars.executor(entry.executor());
    if (executor.isEmpty()) {
      findings.add(
          "unknown-executor", "%s is given to the unknown '%s'.", entry.change(), entry.executor());
      return;
    }
    if (!calendars.skilled(entry.executor(), entry.application())) {
      findings.add(
          "skill",
          "%s is given to %s, who cannot change %s.",
          entry.change(),
          entry.executor(),
          entry.application());
    }
    if (!calendars.open(executor.get().shifts()).encloses(Calendars.range(time))) {
      findings.add("shift", "%s runs outside the shifts of %s.", describe(entry), entry.executor());
    }
  }

  private void checkDowntime(ScheduledChange entry, Interval time) {
    Application changed = calendars.application(entry.application());
    Collection<Application> down = calendars.takenDown(changed);
    List<String> closed =
        (windowsAsGiven ? List.of(changed) : down)
            .stream()
                .filter(hit -> !calendars.open(hit.windows()).encloses(Calendars.range(time)))
                .map(Application::name)
                .toList();
    if (!closed.isEmpty()) {
      findings.add(
          "window",
          "%s takes down %s outside of a window.",
          describe(entry),
          String.join(", ", closed));
    }
    for (Freeze freeze : calendars.freezesDuring(time)) {
      List<String> frozen =
          down.stream()
              .map(Application::name)
              .filter(
                  name -> freeze.applications().isEmpty() || freeze.applications().contains(name))
              .toList();
      if (!frozen.isEmpty()) {
        findings.add(
            "freeze",
            "%s takes down %s during %s.",
            describe(entry),
            String.join(", ", frozen),
            freeze.label());
      }
    }
  }

  private void checkPair(ScheduledChange first, ScheduledChange second) {
    if (first.executor().equals(second.executor())) {
      clashes++;
      findings.add(
          "executor-overlap",
          "%s has %s and %s at once.",
          first.executor(),
          describe(first),
          describe(second));
    }
    Application one = calendars.application(first.application());
    Application other = calendars.application(second.application());
    if (!one.name().equals(other.name()) && Collections.disjoint(one.servers(), other.servers())) {
      return;
    }
    List<String> shared = one.servers().stream().filter(other.servers()::contains).toList();
    List<String> hit =
        calendars.takenDown(one).stream()
            .filter(down -> down.equals(one) || !Collections.disjoint(down.servers(), shared))
            .map(Application::name)
            .toList();
    clashes++;
    findings.add(
        "conflict",
        "%s and %s overlap on %s, which hits %s.",
        describe(first),
        describe(second),
        shared.isEmpty() ? one.name() : String.join(", ", shared),
        String.join(", ", hit));
  }

  private static String describe(ScheduledChange entry) {
    return String.format(
        "%s (%s, %s to %s)", entry.change(), entry.application(), entry.start(), entry.end());
  }
}
