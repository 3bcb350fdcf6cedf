package dev.headroom.iptv.internal.sim.fleet;

import dev.headroom.common.solve.Require;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.ServerRate;
import dev.headroom.iptv.model.ServerTerms;
import java.math.BigDecimal;
import java.time.Duration;

/**
 * The part of a trace that a fleet must serve. Nothing is queued when it begins.
 *
 * @param problem the whole trace
 * @param terms how servers work and start
 * @param from the first slot
 * @param until the slot after the last
 */
public record Stretch(CapacityProblem problem, ServerTerms terms, int from, int until) {
  /** Work is counted in whole parts of a request, and its sums must fit a {@code long}. */
  private static final double MOST_PARTS = 1e18;

  /** Refuses slots of no length, and work that cannot be counted exactly. */
  public Stretch {
    Require.that(
        problem.timeline().slotLength().isPresent(),
        "Server-hours need the length of a slot. Give it, as in --slot 1s.");
    double requests = problem.classes().stream().mapToDouble(each -> each.arrivals().sum()).sum();
    Require.that(
        requests * terms.rate().map(ServerRate::slots).orElse(1) <= MOST_PARTS,
        "The server rate has too many digits for so many requests. Round it.");
  }

  /** Returns what a server does, which is one request a slot unless the terms say otherwise. */
  public ServerRate rate() {
    return terms.rate().orElseGet(() -> new ServerRate(1, 1));
  }

  /** Returns the number of slots. */
  public int slots() {
    return until - from;
  }

  /** Returns the requests that arrive in the stretch. */
  public long requests() {
    return problem.classes().stream().mapToLong(each -> arrivals(each, until)).sum();
  }

  /** Returns those of its requests whose deadline also lies in the stretch. */
  public long due() {
    return problem.classes().stream()
        .mapToLong(each -> arrivals(each, until - each.deadline()))
        .sum();
  }

  private long arrivals(RequestClass each, int end) {
    long sum = 0;
    for (int slot = from; slot < end; slot++) {
      sum += each.arrivals().get(slot);
    }
    return sum;
  }

  /** Returns the arrivals of all classes in any slot of the trace. */
  public long arrivals(int slot) {
    long sum = 0;
    for (RequestClass each : problem.classes()) {
      sum += each.arrivals().get(slot);
    }
    return sum;
  }

  /** Returns whether the arrivals of some class were not recorded in a slot of the trace. */
  public boolean isGap(int slot) {
    for (RequestClass each : problem.classes()) {
      if (each.isGap(slot)) {
        return true;
      }
    }
    return false;
  }

  /** Returns how many requests a share allows to be late. */
  public long allowedLate(double share) {
    return BigDecimal.valueOf(share).multiply(BigDecimal.valueOf(requests())).longValue();
  }

  /** Returns the most servers that any slot of the stretch allows. */
  public long highestLimit() {
    long highest = problem.prices().isEmpty() ? Long.MAX_VALUE : 0;
    for (Price price : problem.prices()) {
      long limit = price.maxServers().orElse(Long.MAX_VALUE);
      if (price.slot() < until) {
        highest = price.slot() <= from ? limit : Math.max(highest, limit);
      }
    }
    return highest;
  }

  /** Returns the hours in so many slots. */
  public double hours(double slots) {
    return slots * slotLength().toNanos() / 3.6e12;
  }

  /** Returns the slots that it takes to cover a duration, and at least one. */
  public int slotsIn(Duration duration) {
    return (int) Math.max(1, Math.ceil((double) duration.toNanos() / slotLength().toNanos()));
  }

  /** Returns how long a slot lasts. */
  public Duration slotLength() {
    return problem.timeline().slotLength().orElseThrow();
  }
}
