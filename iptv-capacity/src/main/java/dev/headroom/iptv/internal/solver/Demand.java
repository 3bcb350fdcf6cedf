package dev.headroom.iptv.internal.solver;

import dev.headroom.common.solve.Require;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.RequestClass;
import java.util.Arrays;
import java.util.List;

/**
 * A problem in the form that solvers need: windows of requests, and a price and limit by slot. If
 * the server rate is a fraction, each request is cut into as many units as make it whole, and the
 * solvers take those units for requests.
 */
public final class Demand {
  private final int slots;
  private final int arrivalSlots;
  private final int perServer;
  private final int unitsPerRequest;
  private final int step;
  private final int[] leads;
  private final int[] deadlines;

  /** For each class and slot, the requests that arrive in earlier slots. */
  private final long[][] arrivedBefore;

  /** Empty if every price is 1. */
  private final double[] prices;

  /**
   * For each slot, the lower of its server limit and the servers that the requests within its reach
   * could keep busy.
   */
  private final long[] mostServers;

  /** For each step, the lowest server limit of its slots. Empty if there are no limits. */
  private final long[] limits;

  private boolean limited;
  private boolean onePrice = true;
  private long mostLoad;

  public Demand(CapacityProblem problem, CapacityOptions options) {
    slots = problem.horizon(options);
    arrivalSlots = problem.slots();
    perServer = options.rate().requests();
    unitsPerRequest = options.rate().slots();
    step = options.terms().step();
    Require.that(
        unitsPerRequest == 1
            || problem.classes().stream().mapToLong(each -> each.arrivals().sum()).sum()
                <= CapacityProblem.MAX_REQUESTS / unitsPerRequest,
        "A server rate of %d requests in %d slots is too fine for so many requests. Round it.",
        perServer,
        unitsPerRequest);
    List<RequestClass> classes = problem.classes();
    leads = new int[classes.size()];
    deadlines = new int[classes.size()];
    arrivedBefore = new long[classes.size()][arrivalSlots + 1];
    mostServers = new long[slots];
    for (int index = 0; index < classes.size(); index++) {
      addClass(index, classes.get(index));
    }
    for (int slot = 0; perServer > 1 && slot < slots; slot++) {
      mostServers[slot] = serversFor(mostServers[slot]);
    }
    List<Price> rows = problem.prices();
    prices = new double[rows.isEmpty() ? 0 : slots];
    boolean hasLimits = rows.stream().anyMatch(row -> row.maxServers().isPresent());
    limits = new long[hasLimits ? (slots - 1) / step + 1 : 0];
    Arrays.fill(limits, Long.MAX_VALUE);
    if (!rows.isEmpty()) {
      Arrays.fill(prices, 0, Math.min(rows.get(0).slot(), slots), 1);
    }
    for (int row = 0; row < rows.size(); row++) {
      int until = row + 1 < rows.size() ? rows.get(row + 1).slot() : slots;
      addPrice(rows.get(row), Math.min(until, slots));
    }
    for (int slot = 0; hasLimits && slot < slots; slot++) {
      limited |= limit(slot) < mostServers[slot];
      mostServers[slot] = Math.min(mostServers[slot], limit(slot));
    }
  }

  private void addClass(int index, RequestClass requests) {
    leads[index] = Math.min(requests.lead(), slots - 1);
    deadlines[index] = Math.min(requests.deadline(), slots - 1);
    long[] before = arrivedBefore[index];
    Counts arrivals = requests.arrivals();
    for (int slot = 0; slot < arrivalSlots; slot++) {
      before[slot + 1] = before[slot] + arrivals.get(slot) * unitsPerRequest;
    }
    for (int slot = 0; slot < slots; slot++) {
      mostServers[slot] += arrivals(index, slot - deadlines[index], slot + leads[index]);
      mostLoad = Math.max(mostLoad, mostServers[slot]);
    }
  }

  private void addPrice(Price price, int until) {
    long limit = price.maxServers().orElse(Long.MAX_VALUE);
    for (int slot = price.slot(); slot < until; slot++) {
      prices[slot] = price.price();
      onePrice &= prices[slot] == prices[0];
      if (limits.length > 0) {
        limits[slot / step] = Math.min(limits[slot / step], limit);
      }
    }
  }

  public int slots() {
    return slots;
  }

  int classes() {
    return leads.length;
  }

  /** Returns how many slots before its arrival a request of this class may be served. */
  public int lead(int classIndex) {
    return leads[classIndex];
  }

  /** Returns how many slots after its arrival a request of this class may be served. */
  public int deadline(int classIndex) {
    return deadlines[classIndex];
  }

  /** Returns the most requests that one slot could serve, if it had no limit. */
  public long mostLoad() {
    return mostLoad;
  }

  /** Returns how many requests one server serves in a slot. */
  public int perServer() {
    return perServer;
  }

  int unitsPerRequest() {
    return unitsPerRequest;
  }

  /** Returns the most servers that a slot may have throughout its step. */
  public long limit(int slot) {
    return limits.length == 0 ? Long.MAX_VALUE : limits[slot / step];
  }

  public double price(int slot) {
    return prices.length == 0 ? 1 : prices[slot];
  }

  boolean hasOnePrice() {
    return onePrice;
  }

  /** Returns whether some slot has fewer servers than it could use. */
  boolean limited() {
    return limited;
  }

  /** Returns the servers that a slot may have and could use. */
  long mostServers(int slot) {
    return mostServers[slot];
  }

  /** Returns the most servers that any slot may have and could use. */
  public long mostServersOfAnySlot() {
    return limited ? largest(mostServers) : serversFor(mostLoad);
  }

  /**
   * Returns the largest count. A plain loop is used because a stream is slow until the JVM has
   * warmed up.
   */
  public static long largest(long[] counts) {
    long largest = 0;
    for (long count : counts) {
      largest = count > largest ? count : largest;
    }
    return largest;
  }

  long[] mostServers() {
    return mostServers.clone();
  }

  /** Returns the fewest servers that serve this many requests in one slot. */
  long serversFor(long requests) {
    return perServer == 1 ? requests : (requests + perServer - 1) / perServer;
  }

  /** Returns the greatest distance from the first to the last slot of a request's window. */
  public int widestWindow() {
    int widest = 0;
    for (int index = 0; index < classes(); index++) {
      if (arrivedBefore[index][arrivalSlots] > 0) {
        widest = Math.max(widest, leads[index] + deadlines[index]);
      }
    }
    return Math.min(widest, slots - 1);
  }

  /** Returns the requests of all classes that arrive in a slot. */
  public long arrivals(int slot) {
    long requests = 0;
    for (int index = 0; index < classes(); index++) {
      requests += arrivals(index, slot, slot);
    }
    return requests;
  }

  /** Returns the requests of one class that arrive from {@code first} to {@code last}. */
  public long arrivals(int classIndex, int first, int last) {
    int from = Math.max(first, 0);
    int to = Math.min(last + 1, arrivalSlots);
    return from < to ? arrivedBefore[classIndex][to] - arrivedBefore[classIndex][from] : 0;
  }

  /** Returns the requests that can be served only from {@code first} to {@code last}. */
  public long within(int first, int last) {
    if (first > last) {
      return 0;
    }
    long requests = 0;
    for (int index = 0; index < leads.length; index++) {
      int from = first <= 0 ? 0 : first + leads[index];
      int to = last >= slots - 1 ? slots : last - deadlines[index];
      requests += arrivals(index, from, to);
    }
    return requests;
  }

  /**
   * Sets each {@code requests[width]} to those that can be served only after the slot {@code right
   * - width} and before the slot {@code right}.
   */
  public void countInside(int right, long[] requests) {
    Arrays.fill(requests, 0);
    for (int index = 0; index < leads.length; index++) {
      long[] before = arrivedBefore[index];
      int end = right >= slots ? arrivalSlots : Math.min(arrivalSlots, right - deadlines[index]);
      if (end <= 0) {
        continue;
      }
      int start = right + 1 + leads[index];
      int widest = Math.min(right, requests.length - 1);
      for (int width = start - end + 1; width <= widest; width++) {
        requests[width] += before[end] - before[start - width];
      }
      for (int width = right + 1; right > 0 && width < requests.length; width++) {
        requests[width] += before[end];
      }
    }
  }

  /** Returns an upper bound on the number of batches whose window has more than one slot. */
  public int movableBatches() {
    int batches = 0;
    for (int index = 0; index < classes(); index++) {
      batches += leads[index] + deadlines[index] > 0 ? arrivalSlots : 0;
    }
    return batches;
  }
}
