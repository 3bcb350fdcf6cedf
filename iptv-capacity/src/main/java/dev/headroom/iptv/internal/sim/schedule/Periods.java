package dev.headroom.iptv.internal.sim.schedule;

import dev.headroom.iptv.internal.sim.fleet.Stretch;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.Timeline;
import java.util.Comparator;
import java.util.List;

/** The known part of a trace, cut into periods, each with its requests and the servers it needs. */
final class Periods {
  private final Stretch history;
  private final List<RequestClass> byDeadline;
  private final int length;
  private final int firstSlot;
  private final double[] requests;
  private final double[] needs;

  /** Cuts a history so that a period begins at {@code anchor}. Broken periods are left out. */
  Periods(Stretch history, int length, int anchor) {
    this.history = history;
    this.length = length;
    byDeadline =
        history.problem().classes().stream()
            .sorted(Comparator.comparingInt(RequestClass::deadline))
            .toList();
    firstSlot = anchor % length;
    requests = new double[Math.max(0, history.until() - firstSlot) / length];
    needs = new double[requests.length];
    for (int period = 0; period < requests.length; period++) {
      measure(period);
    }
  }

  int count() {
    return requests.length;
  }

  /** Returns the slots in a period. */
  int length() {
    return length;
  }

  /** Returns the first slot of a period, which may lie after the history. */
  int slot(int period) {
    return firstSlot + period * length;
  }

  /** Returns the period in which a slot lies. */
  int at(int slot) {
    return (slot - firstSlot) / length;
  }

  /** Returns a period's requests, or NaN if too little of it was measured. */
  double requests(int period) {
    return requests[period];
  }

  /** Returns the servers that a period needed, or NaN if too little of it was measured. */
  double need(int period) {
    return needs[period];
  }

  /**
   * Returns a period's number by the wall clock, which people's habits follow. Numbers are skipped
   * when summer time begins, and repeated when it ends.
   */
  int onClock(int period) {
    Timeline timeline = history.problem().timeline();
    if (timeline.start().isEmpty()) {
      return period;
    }
    int moved =
        timeline.time(slot(period)).orElseThrow().getOffset().getTotalSeconds()
            - timeline.time(slot(0)).orElseThrow().getOffset().getTotalSeconds();
    return period + (int) (moved * 1e9 / history.slotLength().multipliedBy(length).toNanos());
  }

  /** A period needs the rate that keeps up with its arrivals, or more if a burst calls for it. */
  private void measure(int period) {
    long[] arrivals = new long[length];
    double total = 0;
    int measured = 0;
    for (int slot = slot(period); slot < slot(period + 1); slot++) {
      if (!history.isGap(slot)) {
        total += (double) history.arrivals(slot);
        measured++;
      }
    }
    if (2 * measured < length) {
      requests[period] = Double.NaN;
      needs[period] = Double.NaN;
      return;
    }
    double rate = total / measured;
    for (RequestClass each : byDeadline) {
      for (int index = 0; index < length; index++) {
        arrivals[index] += each.arrivals().get(slot(period) + index);
      }
      rate = clearingRate(arrivals, each.deadline(), rate);
    }
    requests[period] = total * length / measured;
    needs[period] = rate / history.rate().perSlot();
  }

  /**
   * Returns the least rate, from {@code rate} up, that serves every run of arrivals within its own
   * length and the deadline. Dinkelbach's iteration raises the rate to that of the run with the
   * longest queue, and ends after a few passes.
   */
  static double clearingRate(long[] arrivals, int deadline, double rate) {
    double least = rate;
    while (true) {
      double longestQueue = 0;
      double needed = least;
      double run = 0;
      double slots = 0;
      for (long count : arrivals) {
        if (run <= least * slots) {
          run = 0;
          slots = 0;
        }
        run += (double) count;
        slots++;
        if (run - least * slots > longestQueue) {
          longestQueue = run - least * slots;
          needed = run / (slots + deadline);
        }
      }
      if (needed <= least) {
        return least;
      }
      least = needed;
    }
  }
}
