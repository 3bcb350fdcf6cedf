package dev.headroom.change.check;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import dev.headroom.change.model.Application;
import dev.headroom.change.model.ChangeCapacity;
import dev.headroom.change.model.ChangeCapacity.Share;
import dev.headroom.change.model.Executor;
import dev.headroom.change.model.Freeze;
import dev.headroom.change.model.Interval;
import dev.headroom.change.model.ScheduleOptions;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.common.solve.CheckReport;
import dev.headroom.common.solve.Findings;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** Checks that a division of the calendar is possible, and recounts the capacity that it gives. */
final class CapacityAudit {
  /** The rounding that a linear program's solution may carry, as a share of the time divided. */
  private static final double TOLERANCE = 1e-9;

  private static final double SECONDS_AN_HOUR = 3_600;
  private static final double SECONDS_A_DAY = 86_400;

  private final ScheduleProblem problem;
  private final Interval period;
  private final Calendars calendars;
  private final Findings findings = new Findings();

  /** For each application and executor with the skill, when the one may change the other. */
  private final List<RangeSet<Instant>> workable = new ArrayList<>();

  private final Map<List<String>, Integer> pairs = new HashMap<>();

  CapacityAudit(ScheduleProblem problem, ScheduleOptions options, Interval period) {
    this.problem = problem;
    this.period = period;
    calendars = new Calendars(problem, period);
    Map<String, RangeSet<Instant>> permitted = new HashMap<>();
    for (Executor executor : problem.executors()) {
      for (String name : executor.applications()) {
        RangeSet<Instant> times =
            TreeRangeSet.create(permitted.computeIfAbsent(name, key -> permitted(key, options)));
        times.removeAll(calendars.open(executor.shifts()).complement());
        pairs.put(List.of(name, executor.name()), workable.size());
        workable.add(times);
      }
    }
  }

  CheckReport audit(ChangeCapacity capacity) {
    Map<BitSet, Double> available = hoursByOpenPairs();
    Map<BitSet, Double> used = new HashMap<>();
    Map<String, Double> served = new HashMap<>();
    for (Share share : capacity.shares()) {
      BitSet open = openAt(share.like());
      checkShare(share, open);
      double hours = used.merge(open, share.hours(), Double::sum);
      double there = available.getOrDefault(open, 0.0);
      if (hours > there * (1 + TOLERANCE)) {
        findings.add(
            "calendar", "Times like %s give %s h, but last %s h.", share.like(), hours, there);
      }
      share.executors().keySet().forEach(name -> served.merge(name, share.hours(), Double::sum));
    }
    Map<String, Duration> usual = problem.usualDurations();
    double days = period.length().toSeconds() / SECONDS_A_DAY;
    double multiple = Double.POSITIVE_INFINITY;
    for (Application application : problem.applications()) {
      long seconds = usual.getOrDefault(application.name(), Duration.ZERO).toSeconds();
      double needed = application.rate() * days * seconds / SECONDS_AN_HOUR;
      if (needed > 0) {
        multiple = Math.min(multiple, served.getOrDefault(application.name(), 0.0) / needed);
      }
    }
    return findings.maximising(capacity.outcome(), multiple);
  }

  private void checkShare(Share share, BitSet open) {
    if (!(share.hours() >= 0)) {
      findings.add("share", "The share at %s has %s hours.", share.like(), share.hours());
    }
    Set<String> busy = new HashSet<>();
    Set<String> down = new HashSet<>();
    share
        .executors()
        .forEach(
            (application, executor) -> {
              Integer pair = pairs.get(List.of(application, executor));
              if (pair == null) {
                findings.add("skill", "%s cannot change %s.", executor, application);
                return;
              }
              if (!open.get(pair)) {
                findings.add(
                    "window", "%s may not change %s at %s.", executor, application, share.like());
              }
              List<String> servers = calendars.application(application).servers();
              if (!busy.add(executor) || !Collections.disjoint(down, servers)) {
                findings.add(
                    "conflict",
                    "At %s, %s lacks a server or its executor.",
                    share.like(),
                    application);
              }
              down.addAll(servers);
            });
  }

  private RangeSet<Instant> permitted(String name, ScheduleOptions options) {
    RangeSet<Instant> times = TreeRangeSet.create(List.of(Calendars.range(period)));
    List<Freeze> freezes = options.horizon().map(calendars::freezesDuring).orElse(List.of());
    for (Application hit : calendars.takenDown(calendars.application(name))) {
      if (!options.windowsAsGiven() || hit.name().equals(name)) {
        times.removeAll(calendars.open(hit.windows()).complement());
      }
      for (Freeze freeze : freezes) {
        if (freeze.applications().isEmpty() || freeze.applications().contains(hit.name())) {
          times.remove(Calendars.range(freeze.time()));
        }
      }
    }
    return times;
  }

  private Map<BitSet, Double> hoursByOpenPairs() {
    NavigableSet<Instant> edges = new TreeSet<>();
    for (RangeSet<Instant> times : workable) {
      for (Range<Instant> range : times.asRanges()) {
        edges.add(range.lowerEndpoint());
        edges.add(range.upperEndpoint());
      }
    }
    Map<BitSet, Double> hours = new HashMap<>();
    for (Instant edge : edges) {
      Instant next = edges.higher(edge);
      if (next != null) {
        double length = Duration.between(edge, next).toSeconds() / SECONDS_AN_HOUR;
        hours.merge(openAt(edge), length, Double::sum);
      }
    }
    return hours;
  }

  private BitSet openAt(Instant time) {
    BitSet open = new BitSet();
    for (int pair = 0; pair < workable.size(); pair++) {
      open.set(pair, workable.get(pair).contains(time));
    }
    return open;
  }
}
