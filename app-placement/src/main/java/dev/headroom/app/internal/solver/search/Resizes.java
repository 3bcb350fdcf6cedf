package dev.headroom.app.internal.solver.search;

import dev.headroom.app.internal.solver.layout.App;
import dev.headroom.app.internal.solver.layout.AppSpec;
import dev.headroom.app.internal.solver.layout.Host;
import dev.headroom.app.internal.solver.layout.Layout;
import dev.headroom.app.internal.solver.layout.Obstacle;
import dev.headroom.app.internal.solver.layout.Replica;

/** The moves that change how many instances an application has, or how they share its demand. */
final class Resizes {
  private static final int MOST_EVICTIONS = 8;

  private final Layout layout;
  private final Judge judge;
  private final Dice dice;

  Resizes(Layout layout, Judge judge, Dice dice) {
    this.layout = layout;
    this.judge = judge;
    this.dice = dice;
  }

  /** Starts an instance for unmet demand or a hard rule, and evicts what is in its way. */
  void start(App app, Host host) {
    if (app.missing() == 0 && !mayPay(app, host, app.unmet())) {
      return;
    }
    judge.open(host, host);
    boolean legal = makeRoom(app, host);
    if (legal) {
      claimUnmet(judge.start(app, host, 0));
      if (dice.oneIn(2)) {
        for (int i = 0; i < host.size(); i++) {
          layout.topUp(host.replica(i));
        }
      }
    }
    judge.close(host, host, legal);
  }

  /** Starts again an instance that ran on the machine before the plan. */
  void restore(Host host) {
    if (host.before.length > 0) {
      App app = dice.among(host.before);
      if (host.surplus(app) < 0) {
        start(app, host);
      }
    }
  }

  /** Hands an instance's part of its machine's overload to a new instance elsewhere. */
  void split(Replica replica, Host host) {
    App app = replica.app;
    long overload = Math.min(replica.load(), -replica.host.idle());
    if (overload <= 0 || host == replica.host || !mayPay(app, host, overload)) {
      return;
    }
    judge.open(replica.host, host);
    boolean legal = makeRoom(app, host);
    if (legal) {
      long load = Math.max(0, Math.min(overload, host.idle()));
      layout.addLoad(replica, -load);
      layout.topUp(judge.start(app, host, load));
    }
    judge.close(replica.host, host, legal);
  }

  /** Stops an instance, and gives its load to another of its application if there is one. */
  void merge(Replica replica) {
    Replica heir = dice.replicaOf(replica.app);
    double mostSaved = judge.loss(replica.host);
    if (heir == replica
        && !judge.worthTrying(mostSaved - replica.app.spec.worth * replica.load(), -1)) {
      return;
    }
    judge.open(replica.host, heir.host);
    judge.stop(replica);
    if (heir != replica) {
      claimUnmet(heir);
    }
    for (int i = 0; i < replica.host.size(); i++) {
      layout.topUp(replica.host.replica(i));
    }
    judge.close(replica.host, heir.host, true);
  }

  /** Passes load to another instance of the application, or takes up unmet demand. */
  void shift(Replica replica) {
    Replica sibling = dice.replicaOf(replica.app);
    if (replica.app.unmet() > 0) {
      judge.open(replica.host, replica.host);
      claimUnmet(replica);
      judge.close(replica.host, replica.host, true);
    } else if (sibling != replica) {
      long room = sibling.host.idle() + sibling.taken() - sibling.load();
      long wanted = dice.oneIn(2) ? -replica.host.idle() : room;
      long amount =
          Math.min(wanted, Math.min(replica.load(), replica.app.spec.mostLoad - sibling.load()));
      if (amount > 0) {
        judge.open(replica.host, sibling.host);
        layout.addLoad(replica, -amount);
        layout.addLoad(sibling, amount);
        judge.close(replica.host, sibling.host, true);
      }
    }
  }

  /**
   * Gives an instance all unmet demand if one instance can take it, even as overload, so that later
   * moves see what they would gain. Otherwise it takes what is idle, or what it outranks.
   */
  private void claimUnmet(Replica replica) {
    AppSpec app = replica.app.spec;
    long room = app.mostLoad - replica.load();
    if (replica.app.unmet() <= room) {
      layout.addLoad(replica, replica.app.unmet());
      return;
    }
    long outranked = 0;
    for (int i = 0; i < replica.host.size(); i++) {
      Replica other = replica.host.replica(i);
      outranked += other.app.spec.worth < app.worth ? other.taken() - other.app.spec.reserved : 0;
    }
    long available = replica.host.idle() + outranked + replica.taken() - replica.load();
    layout.addLoad(replica, Math.max(0, Math.min(room, available)));
  }

  /** Rules out, without an edit, most starts that would cost more than they serve. */
  private boolean mayPay(App app, Host host, long load) {
    if (app.spec.memory > host.spec.memory) {
      return false;
    }
    double gain = app.spec.worth * load;
    if (app.spec.memory <= host.freeMemory()) {
      return judge.worthTrying(gain, -1);
    }
    double cheapest = Double.MAX_VALUE;
    for (int i = 0; i < host.size(); i++) {
      cheapest = Math.min(cheapest, host.replica(i).app.spec.worth * host.replica(i).load());
    }
    return judge.worthTrying(gain + judge.loss(host) - cheapest, -2);
  }

  private boolean makeRoom(App app, Host host) {
    Obstacle obstacle = host.obstacle(app);
    for (int evictions = 0;
        obstacle.yieldsToStops() && host.size() > 0 && evictions < MOST_EVICTIONS;
        evictions++) {
      judge.stop(victim(app, host, obstacle));
      obstacle = host.crowding(app);
    }
    return obstacle == Obstacle.NONE;
  }

  /** Returns the less loaded of two instances, or one that the application must not meet. */
  private Replica victim(App app, Host host, Obstacle obstacle) {
    for (int i = 0; obstacle == Obstacle.AVOID && i < host.size(); i++) {
      if (app.spec.avoids(host.replica(i).app.spec)) {
        return host.replica(i);
      }
    }
    Replica one = dice.replicaOf(host);
    Replica other = dice.replicaOf(host);
    return one.app.spec.worth * one.load() <= other.app.spec.worth * other.load() ? one : other;
  }
}
