package dev.headroom.iptv.check;

import dev.headroom.common.solve.Require;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.SlotRange;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;

/** The facts about slots and windows against which a plan is checked. */
final class Slots {
  /** More than any problem's requests. Sums stop here, so that wild plans cannot overflow them. */
  static final long SATURATION = 2 * CapacityProblem.MAX_REQUESTS;

  private final List<RequestClass> classes;
  private final int perServer;
  private final int parts;
  private final long[] stepLimits;
  private final int step;
  private final Price[] prices;
  private final long[][] arrivedBefore;

  Slots(CapacityProblem problem, CapacityOptions options) {
    classes = problem.classes();
    perServer = options.rate().requests();
    parts = options.rate().slots();
    step = options.terms().step();
    prices = new Price[problem.horizon(options)];
    Price current = Price.of(0, 1);
    int next = 0;
    for (int slot = 0; slot < prices.length; slot++) {
      if (next < problem.prices().size() && problem.prices().get(next).slot() == slot) {
        current = problem.prices().get(next++);
      }
      prices[slot] = current;
    }
    stepLimits = new long[step == 1 ? 0 : (prices.length - 1) / step + 1];
    Arrays.fill(stepLimits, Long.MAX_VALUE);
    for (int slot = 0; step > 1 && slot < prices.length; slot++) {
      stepLimits[slot / step] = Math.min(stepLimits[slot / step], limit(slot));
    }
    arrivedBefore = new long[classes.size()][problem.slots() + 1];
    for (int index = 0; index < classes.size(); index++) {
      long[] before = arrivedBefore[index];
      for (int slot = 0; slot < problem.slots(); slot++) {
        before[slot + 1] = before[slot] + classes.get(index).arrivals().get(slot);
      }
    }
    Require.that(
        confinedTo(0, count() - 1) <= CapacityProblem.MAX_REQUESTS / parts,
        "A server rate of %d requests in %d slots is too fine for so many requests. Round it.",
        perServer,
        parts);
  }

  int count() {
    return prices.length;
  }

  double price(int slot) {
    return prices[slot].price();
  }

  long limit(int slot) {
    return prices[slot].maxServers().orElse(Long.MAX_VALUE);
  }

  /** Returns the most servers that a slot can have, given that they last for its whole step. */
  long limitOfStep(int slot) {
    return step == 1 ? limit(slot) : stepLimits[slot / step];
  }

  /** Returns into how many parts a request is cut, so that a server does a whole number a slot. */
  int parts() {
    return parts;
  }

  /** Returns whether a window is not empty and lies within the horizon. */
  boolean holds(SlotRange window) {
    return 0 <= window.first() && window.first() <= window.last() && window.last() < count();
  }

  /** Returns the parts of requests that servers do in a slot. */
  long capacity(long servers) {
    return servers > SATURATION / perServer ? SATURATION : servers * perServer;
  }

  /** Returns the whole requests that servers can serve in a window. */
  long capacity(SlotRange window, IntToLongFunction servers) {
    long capacity = 0;
    for (int slot = window.first(); slot <= window.last(); slot++) {
      capacity = Math.min(SATURATION, capacity + capacity(servers.applyAsLong(slot)));
    }
    return capacity / parts;
  }

  /** Returns the requests that can be served in no slot outside these. */
  long confinedTo(int first, int last) {
    long requests = 0;
    for (int index = 0; index < classes.size(); index++) {
      long[] before = arrivedBefore[index];
      int end = before.length - 1;
      long from = first == 0 ? 0 : (long) first + classes.get(index).lead();
      int until =
          last == count() - 1 ? end : Math.min(end, last + 1 - classes.get(index).deadline());
      requests += from < until ? before[until] - before[(int) from] : 0;
    }
    return requests;
  }
}
