package dev.headroom.iptv;

import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Cost;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.RequestClass;

/** An oracle that lists every window's constraint, and tries every server count in every slot. */
final class Exhaustive {
  private final CapacityProblem problem;
  private final CapacityOptions options;
  private final int slots;
  private final long[][] confined;
  private final long[] usable;
  private final long[] servers;
  private double best = Double.POSITIVE_INFINITY;

  Exhaustive(CapacityProblem problem, CapacityOptions options) {
    this.problem = problem;
    this.options = options;
    slots = problem.horizon(options);
    confined = new long[slots][slots];
    usable = new long[slots];
    servers = new long[slots];
    for (RequestClass requests : problem.classes()) {
      for (int arrival = 0; arrival < problem.slots(); arrival++) {
        int first = Math.max(0, arrival - requests.lead());
        int last = Math.min(slots - 1, arrival + requests.deadline());
        for (int from = 0; from <= first; from++) {
          for (int to = last; to < slots; to++) {
            confined[from][to] += requests.arrivals().get(arrival);
          }
        }
        for (int slot = first; slot <= last; slot++) {
          usable[slot] += requests.arrivals().get(arrival);
        }
      }
    }
  }

  long confined(int first, int last) {
    return confined[first][last];
  }

  static Price price(CapacityProblem problem, int slot) {
    return problem.prices().stream()
        .filter(price -> price.slot() <= slot)
        .reduce(Price.of(0, 1), (earlier, later) -> later);
  }

  /** Returns the least cost, which is infinite if no plan exists. */
  double optimum() {
    search(0, 0);
    return options.cost() instanceof Cost.Exponential ? Math.log(best) : best;
  }

  private void search(int slot, double cost) {
    if (cost >= best) {
      return;
    } else if (slot == slots) {
      best = cost;
      return;
    }
    Price price = price(problem, slot);
    long most = Math.min(price.maxServers().orElse(Long.MAX_VALUE), serversFor(usable[slot]));
    long least = 0;
    long given = 0;
    for (int first = slot; first >= 0; first--) {
      given += first < slot ? servers[first] : 0;
      least = Math.max(least, serversFor(confined[first][slot]) - given);
    }
    for (long count = least; count <= most; count++) {
      servers[slot] = count;
      search(
          slot + 1,
          options.cost() instanceof Cost.Peak
              ? Math.max(cost, (double) count)
              : cost + price.price() * options.cost().of(count));
    }
  }

  long serversFor(long requests) {
    return (requests + options.requestsPerServer() - 1) / options.requestsPerServer();
  }
}
