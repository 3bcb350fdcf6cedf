package dev.headroom.iptv;

import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Cost;
import dev.headroom.iptv.model.ServerRate;
import dev.headroom.iptv.model.ServerTerms;

/** An oracle for real servers, which tries every reservation and every count in every slot. */
final class EveryBill {
  private final CapacityProblem problem;
  private final Cost cost;
  private final ServerTerms terms;
  private final ServerRate rate;
  private final Exhaustive windows;
  private final long[] servers;
  private final long most;
  private long reserved;
  private double best = Double.POSITIVE_INFINITY;

  EveryBill(CapacityProblem problem, CapacityOptions options) {
    this.problem = problem;
    cost = options.cost();
    terms = options.terms();
    rate = options.rate();
    windows = new Exhaustive(problem, options);
    servers = new long[problem.horizon(options)];
    most = windows.confined(0, servers.length - 1) * rate.slots() / rate.requests() + 1;
  }

  /** Returns the least bill, which is infinite if no plan exists. */
  double optimum() {
    for (reserved = 0; reserved <= (terms.reservedPrice().isPresent() ? most : 0); reserved++) {
      search(0, 0, terms.reservedPrice().orElse(0) * reserved * servers.length);
    }
    return best;
  }

  private void search(int slot, int changes, double bill) {
    if (bill >= best || changes > terms.maxChanges().orElse(changes)) {
      return;
    } else if (slot == servers.length) {
      best = bill;
      return;
    }
    long before = slot == 0 ? terms.running() : servers[slot - 1];
    long limit = Math.min(most, Exhaustive.price(problem, slot).maxServers().orElse(most));
    for (long count = 0; count <= limit; count++) {
      servers[slot] = count;
      if ((slot % terms.step() == 0 || count == before) && servesWindowsEndingIn(slot)) {
        search(
            slot + 1,
            changes + (slot > 0 && count != before ? 1 : 0),
            cost instanceof Cost.Peak
                ? Math.max(bill, (double) count)
                : bill + ofSlot(slot, count, Math.max(0, count - before)));
      }
    }
  }

  private double ofSlot(int slot, long count, long started) {
    double bill = price(slot) * cost.of(Math.max(0, count - reserved));
    for (int earlier = slot - terms.startLag(); earlier < slot; earlier++) {
      bill += started * price(Math.max(0, earlier)) * cost.of(1);
    }
    return bill + started * terms.startCost();
  }

  private double price(int slot) {
    return Exhaustive.price(problem, slot).price();
  }

  private boolean servesWindowsEndingIn(int last) {
    long given = 0;
    for (int first = last; first >= 0; first--) {
      given += servers[first];
      if (given * rate.requests() < windows.confined(first, last) * rate.slots()) {
        return false;
      }
    }
    return true;
  }
}
