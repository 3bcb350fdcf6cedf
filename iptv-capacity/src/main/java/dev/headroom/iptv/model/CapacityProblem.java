package dev.headroom.iptv.model;

import dev.headroom.common.solve.Require;
import java.util.List;

/**
 * A known trace of requests, to be served by one pool of servers.
 *
 * @param classes the requests; every class has the same number of slots
 * @param prices in order of slot, the first for slot 0. With none, every slot has price 1
 * @param timeline how slots are named
 */
public record CapacityProblem(List<RequestClass> classes, List<Price> prices, Timeline timeline) {
  /** The longest horizon: more than a year of seconds. */
  public static final int MAX_SLOTS = 40_000_000;

  /** The most slots times classes. */
  public static final long MAX_CELLS = 200_000_000;

  /** The most requests of all classes together. */
  public static final long MAX_REQUESTS = 1_000_000_000_000_000L;

  /** Refuses an empty or oversized trace, classes of unequal length and prices out of order. */
  public CapacityProblem {
    classes = List.copyOf(classes);
    prices = List.copyOf(prices);
    Require.that(!classes.isEmpty(), "There is no class of requests. Give at least one.");
    Require.uniqueNames(classes, RequestClass::name, "class");
    int slots = classes.get(0).arrivals().size();
    Require.that(slots > 0, "The demand has no slots. Give at least one.");
    requireSize(slots, classes.size());
    long requests = 0;
    for (RequestClass each : classes) {
      Require.that(
          each.arrivals().size() == slots,
          "'%s' has %d slots, but '%s' has %d. Give every class the same slots.",
          each.name(),
          each.arrivals().size(),
          classes.get(0).name(),
          slots);
      requests += each.arrivals().sum();
      Require.that(
          requests <= MAX_REQUESTS, "There are more than 10^15 requests. Count in a larger unit.");
    }
    int previous = -1;
    for (Price price : prices) {
      Require.that(
          previous < 0 ? price.slot() == 0 : price.slot() > previous,
          "The price of slot %d is out of place. Begin with slot 0, and give slots in order.",
          price.slot());
      previous = price.slot();
    }
  }

  /** Returns a problem with no prices or limits, whose slots are numbered from 0. */
  public static CapacityProblem of(List<RequestClass> classes) {
    return new CapacityProblem(classes, List.of(), Timeline.numberedFrom(0));
  }

  /** Returns this problem with other classes. */
  public CapacityProblem withClasses(List<RequestClass> newClasses) {
    return new CapacityProblem(newClasses, prices, timeline);
  }

  /** Returns this problem with prices and server limits. */
  public CapacityProblem withPrices(List<Price> newPrices) {
    return new CapacityProblem(classes, newPrices, timeline);
  }

  /** Returns this problem with other names for its slots. */
  public CapacityProblem withTimeline(Timeline newTimeline) {
    return new CapacityProblem(classes, prices, newTimeline);
  }

  /** Returns the number of slots in which requests arrive. */
  public int slots() {
    return classes.get(0).arrivals().size();
  }

  /** Returns the number of slots in a plan, which with overrun includes the longest deadline. */
  public int horizon(CapacityOptions options) {
    long extra =
        options.overrun() ? classes.stream().mapToLong(RequestClass::deadline).max().orElse(0) : 0;
    requireSize(slots() + extra, classes.size());
    return (int) (slots() + extra);
  }

  private static void requireSize(long slots, int classes) {
    Require.that(
        slots <= MAX_SLOTS && slots * classes <= MAX_CELLS,
        "A horizon of %d slots for %d classes is past the limit of %d slots, and of %d slots times"
            + " classes. Use longer slots, or plan a shorter time.",
        slots,
        classes,
        MAX_SLOTS,
        MAX_CELLS);
  }
}
