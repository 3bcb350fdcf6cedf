package dev.headroom.app.internal.solver.search;

import dev.headroom.app.internal.solver.layout.App;
import dev.headroom.app.internal.solver.layout.Host;
import dev.headroom.app.internal.solver.layout.Layout;
import dev.headroom.app.internal.solver.layout.Replica;

/**
 * Decides which moves to keep. During annealing a machine may be given more load than it has CPU,
 * and the overload counts as lost, lowest priority first. So a move is valued from its two machines
 * alone, without a flow.
 */
final class Judge {
  private final Layout layout;
  private final int maxChanges;
  private final boolean weighted;
  private final double leastWorth;

  private double price;

  /** What a unit of memory costs an application's second and later instances. */
  private double rent;

  /** How much worse the next move may make things. */
  private double tolerance;

  private double lossBefore;
  private int changesBefore;
  private long missingBefore;

  Judge(Layout layout, int maxChanges) {
    this.layout = layout;
    this.maxChanges = maxChanges;
    weighted = layout.cluster.weighted();
    leastWorth = layout.cluster.leastWorth();
  }

  void set(double newPrice, double newTolerance) {
    price = newPrice;
    tolerance = newTolerance;
  }

  /**
   * Sets the rent to a multiple of what a unit of memory would earn for the applications that have
   * no instance. Without a rent, splits fill all free memory before any of those can start.
   */
  void setRent(double multiple) {
    double worth = 0;
    double memory = 0;
    for (App app : layout.apps) {
      if (app.size() == 0 && app.unmet() > 0) {
        worth += app.spec.worth * Math.min(app.unmet(), app.spec.mostLoad);
        memory += (double) app.spec.memory;
      }
    }
    double free = 0;
    for (Host host : layout.hosts) {
      free += (double) host.freeMemory();
    }
    rent = memory > free ? multiple * worth / memory : 0;
  }

  /** Returns the rent of all but the first of an application's instances. */
  private double rent(App app) {
    return rent * app.spec.memory * Math.max(0, app.size() - 1);
  }

  /** Starts an instance as part of the open move, and charges its rent. */
  Replica start(App app, Host host, long load) {
    lossBefore += rent(app);
    Replica replica = layout.start(app, host, load);
    lossBefore -= rent(app);
    return replica;
  }

  /** Stops an instance as part of the open move, and credits its rent. */
  void stop(Replica replica) {
    lossBefore += rent(replica.app);
    layout.stop(replica);
    lossBefore -= rent(replica.app);
  }

  /** Returns the worth of the load that the machine cannot carry. */
  double loss(Host host) {
    long overload = -host.idle();
    if (overload <= 0 || !weighted) {
      return leastLoss(host.idle());
    }
    double loss = 0;
    for (double shed = 0; overload > 0 && shed < Double.MAX_VALUE; ) {
      double lowest = Double.MAX_VALUE;
      long load = 0;
      for (int i = 0; i < host.size(); i++) {
        Replica replica = host.replica(i);
        double worth = replica.app.spec.worth;
        if (worth > shed && worth <= lowest) {
          load = (worth < lowest ? 0 : load) + replica.taken() - replica.app.spec.reserved;
          lowest = worth;
        }
      }
      loss += lowest * Math.min(load, overload);
      overload -= load;
      shed = lowest;
    }
    return loss;
  }

  /** Returns the least loss of a machine with so much idle CPU; exact if priorities are equal. */
  double leastLoss(long idle) {
    return idle < 0 ? -idle * leastWorth : 0;
  }

  /** Returns whether a move with this gain and these further changes could be kept. */
  boolean worthTrying(double gain, int changes) {
    return gain - price * changes >= -tolerance;
  }

  /** Begins a move that edits no other machines than these, which may be the same. */
  void open(Host first, Host second) {
    lossBefore = loss(first, second);
    changesBefore = layout.changes();
    missingBefore = layout.missing();
    layout.begin();
  }

  /** Keeps the move if it is legal and good enough. Hard rules count before any demand. */
  void close(Host first, Host second, boolean legal) {
    boolean possible = legal && layout.changes() <= maxChanges && layout.missing() <= missingBefore;
    layout.keepIf(
        possible
            && (layout.missing() < missingBefore
                || worthTrying(
                    layout.gain() + lossBefore - loss(first, second),
                    layout.changes() - changesBefore)));
  }

  /** Returns the worth of all demand that is unmet or overloads a machine. */
  double totalLoss() {
    double loss = 0;
    for (App app : layout.apps) {
      loss += app.spec.worth * app.unmet();
    }
    for (Host host : layout.hosts) {
      loss += loss(host);
    }
    return loss;
  }

  private double loss(Host first, Host second) {
    return loss(first) + (second == first ? 0 : loss(second));
  }
}
