package dev.headroom.iptv.check;

import dev.headroom.common.solve.CheckReport;
import dev.headroom.common.solve.Findings;
import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Require;
import dev.headroom.iptv.model.Backtest;
import dev.headroom.iptv.model.BacktestOptions;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.ServerRate;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.HashSet;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * Verifies the servers of a backtest, and counts the late requests anew. It shares no code with the
 * simulation. It cannot tell whether whoever chose the servers knew the future.
 *
 * <p>The rules are {@code slots}, {@code servers} (no count is negative), {@code limit}, {@code
 * running}, {@code lag} (each new server was paid while it started), {@code step} and {@code late},
 * beside {@code objective}, {@code bound} and {@code status}. Each names its first breach.
 */
public final class BacktestChecker {
  private static final double TOLERANCE = 1e-9;

  private final CapacityProblem problem;
  private final BacktestOptions options;
  private final Counts servers;
  private final Counts starting;
  private final ServerRate rate;
  private final Findings findings = new Findings();
  private final Set<String> broken = new HashSet<>();

  /** The requests of one class and slot, and the work that they still need. */
  private static final class Batch {
    final long due;
    final int order;
    BigDecimal work;

    Batch(long due, int order, BigDecimal work) {
      this.due = due;
      this.order = order;
      this.work = work;
    }
  }

  private BacktestChecker(
      CapacityProblem problem, BacktestOptions options, Counts servers, Counts starting) {
    Require.that(
        problem.timeline().slotLength().isPresent(),
        "Server-hours need the length of a slot. Give it, as in --slot 1s.");
    this.problem = problem;
    this.options = options;
    this.servers = servers;
    this.starting = starting;
    rate = options.terms().rate().orElseGet(() -> new ServerRate(1, 1));
  }

  /** Checks the controller's fleet and all that is claimed for it. */
  public static CheckReport check(
      CapacityProblem problem, BacktestOptions options, Backtest backtest) {
    return check(
        problem,
        options,
        backtest.controller().servers(),
        backtest.controller().starting(),
        backtest.outcome(),
        OptionalLong.of(backtest.controller().late().sum()));
  }

  /**
   * Checks any fleet, whose series count from the first tested slot.
   *
   * @param claimedLate how many requests it is said to leave late. Without a claim, it must keep
   *     the options' late share
   */
  public static CheckReport check(
      CapacityProblem problem,
      BacktestOptions options,
      Counts servers,
      Counts starting,
      Outcome claimed,
      OptionalLong claimedLate) {
    return new BacktestChecker(problem, options, servers, starting).check(claimed, claimedLate);
  }

  private CheckReport check(Outcome claimed, OptionalLong claimedLate) {
    int slots = problem.slots() - options.from();
    if (servers.size() != slots || starting.size() != slots) {
      findings.add(
          "slots",
          "The test has %d slots from slot %d, but the servers are given for %d.",
          slots,
          number(0),
          servers.size() != slots ? servers.size() : starting.size());
    } else if (servers.stream().anyMatch(n -> n < 0) || starting.stream().anyMatch(n -> n < 0)) {
      findings.add("servers", "A slot has fewer than no servers.");
    } else {
      checkLimitsAndSteps();
      checkStarts();
      checkLate(claimed, claimedLate);
    }
    double paid =
        servers.stream().asDoubleStream().sum() + starting.stream().asDoubleStream().sum();
    return findings.minimising(claimed, hours(paid));
  }

  private void checkLimitsAndSteps() {
    long limit = Long.MAX_VALUE;
    int next = 0;
    for (int index = 0; index < servers.size(); index++) {
      int slot = options.from() + index;
      for (; next < problem.prices().size(); next++) {
        Price price = problem.prices().get(next);
        if (price.slot() > slot) {
          break;
        }
        limit = price.maxServers().orElse(Long.MAX_VALUE);
      }
      long ready = servers.get(index);
      if (ready > limit && broken.add("limit")) {
        findings.add(
            "limit", "Slot %d has %d servers, but allows %d.", number(index), ready, limit);
      }
      boolean forced = ready == limit && before(index) > limit;
      boolean atStep = slot % options.terms().step() == 0;
      if (ready != before(index) && !atStep && !forced && broken.add("step")) {
        findings.add("step", "The servers change in slot %d, which begins no step.", number(index));
      }
    }
  }

  /** The servers that become ready within a lag after a slot must all be starting in it. */
  private void checkStarts() {
    int lag = options.terms().startLag();
    for (int index = 0; index < Math.min(lag, servers.size()); index++) {
      if (rise(index) > 0 && broken.add("running")) {
        findings.add(
            "running",
            "Slot %d has %d servers, but only %d ran, and a start takes %d slots.",
            number(index),
            servers.get(index),
            before(index),
            lag);
      }
    }
    double coming = 0;
    for (int index = servers.size() - 1; index >= 0; index--) {
      if (coming > starting.get(index) && broken.add("lag")) {
        findings.add(
            "lag",
            "Slot %d has %d servers starting, but %.0f become ready in the next %d slots.",
            number(index),
            starting.get(index),
            coming,
            lag);
      }
      coming += rise(index) - ((long) index + lag < servers.size() ? rise(index + lag) : 0);
    }
  }

  private long before(int index) {
    if (index > 0) {
      return servers.get(index - 1);
    }
    return options.warm() ? servers.get(0) : options.terms().running();
  }

  private long rise(int index) {
    return Math.max(0, servers.get(index) - before(index));
  }

  private void checkLate(Outcome claimed, OptionalLong claimedLate) {
    long requests = 0;
    long due = 0;
    for (RequestClass each : problem.classes()) {
      for (int slot = options.from(); slot < problem.slots(); slot++) {
        requests += each.arrivals().get(slot);
        due += each.deadline() < problem.slots() - slot ? each.arrivals().get(slot) : 0;
      }
    }
    long late = due - punctual();
    long allowed =
        BigDecimal.valueOf(requests).multiply(BigDecimal.valueOf(options.late())).longValue();
    double proved =
        hours(
            BigDecimal.valueOf(Math.max(0, due - Math.max(late, allowed)))
                .multiply(BigDecimal.valueOf(rate.slots()))
                .divide(BigDecimal.valueOf(rate.requests()), 0, RoundingMode.CEILING)
                .doubleValue());
    if (claimedLate.isPresent() && claimedLate.getAsLong() != late) {
      findings.add("late", "%d requests are late, not %d.", late, claimedLate.getAsLong());
    } else if (claimedLate.isEmpty() && late > allowed) {
      findings.add("late", "%d of %d requests are late, and %d may be.", late, requests, allowed);
    } else if (claimed.bound() > proved * (1 + TOLERANCE)) {
      findings.add("bound", "The work proves a bound of %s, not %s.", proved, claimed.bound());
    }
  }

  /** Returns how many of the requests that fall due in the test are finished in time. */
  private long punctual() {
    BigDecimal perRequest = BigDecimal.valueOf(rate.slots());
    BigDecimal perServer = BigDecimal.valueOf(rate.requests());
    PriorityQueue<Batch> queue =
        new PriorityQueue<>(
            Comparator.<Batch>comparingLong(batch -> batch.due)
                .thenComparingInt(batch -> batch.order));
    long punctual = 0;
    for (int slot = options.from(); slot < problem.slots(); slot++) {
      for (int order = 0; order < problem.classes().size(); order++) {
        RequestClass each = problem.classes().get(order);
        BigDecimal work = perRequest.multiply(BigDecimal.valueOf(each.arrivals().get(slot)));
        if (work.signum() > 0) {
          queue.add(new Batch((long) slot + each.deadline(), order, work));
        }
      }
      BigDecimal room = perServer.multiply(BigDecimal.valueOf(servers.get(slot - options.from())));
      while (room.signum() > 0 && !queue.isEmpty()) {
        Batch first = queue.element();
        BigDecimal left = first.work.subtract(room).max(BigDecimal.ZERO);
        if (slot <= first.due && first.due < problem.slots()) {
          punctual += unfinished(first.work, perRequest) - unfinished(left, perRequest);
        }
        room = room.subtract(first.work);
        first.work = left;
        if (left.signum() == 0) {
          queue.remove();
        }
      }
    }
    return punctual;
  }

  private static long unfinished(BigDecimal work, BigDecimal perRequest) {
    return work.divide(perRequest, 0, RoundingMode.CEILING).longValue();
  }

  private double hours(double slots) {
    return slots * (problem.timeline().slotLength().orElseThrow().toNanos() / 1e9) / 3600;
  }

  private long number(int index) {
    return problem.timeline().number(options.from() + index);
  }
}
