package dev.headroom.service.internal.solver;

import dev.headroom.service.model.NetworkState.History;
import dev.headroom.service.model.NetworkState.Offer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Decides from the past alone whether a request is worth the scarce room that it would take.
 *
 * <p>It expects half as many requests again as have come so far, like the recent ones; fewer if
 * connections are seen to leave, as their room comes back. A request is refused only if those of
 * them that give at least as much value for their room would already take all that is left. This is
 * the greedy rule of a knapsack, so the threshold follows the load and needs no unit.
 */
final class Threshold {
  static double OUTLOOK = 0.5;
  static double TURNOVER = 1;
  static double OUTB = 1, OUTC = .5;
  private static final int WINDOW = 256;

  /** Until so many requests have been seen, none is refused. */
  private static final int LEAST_EVIDENCE = 20;

  private final Deque<Offer> recent;
  private long arrivals;
  private long departures;
  private long occupancy;

  Threshold(History history) {
    recent = new ArrayDeque<>(history.recent());
    arrivals = history.decisions();
    departures = history.departures();
    occupancy = history.occupancy();
  }

  /** Records a request, and how many connections were being carried when it came. */
  void observe(Offer offer, int carried) {
    arrivals++;
    occupancy += carried;
    recent.addLast(offer);
    while (recent.size() > WINDOW) {
      recent.removeFirst();
    }
  }

  void departed() {
    departures++;
  }

  /** Returns whether to refuse an offer, given the share of the network's worth that is free. */
  boolean refuses(Offer offer, double free) {
    if (arrivals < LEAST_EVIDENCE || offer.share() == 0) {
      return false;
    }
    double betterShare = 0;
    double allShare = 0;
    for (Offer other : recent) {
      allShare += other.share();
      if (other.share() * offer.value() < offer.share() * other.value()) {
        betterShare += other.share();
      }
    }
    // By Little's law, this share of the connections leaves between two arrivals.
    double leaving = (double) departures / Math.max(1, occupancy);
    double expected =
        1
            / (1
                    / (Math.min(
                        OUTLOOK * arrivals,
                        Math.max(OUTB * recent.size() / allShare, OUTC * arrivals)))
                + TURNOVER * leaving);
    return expected * betterShare / recent.size() > free;
  }

  History history() {
    return new History(arrivals, departures, occupancy, List.copyOf(recent));
  }
}
