package dev.headroom.app.internal.solver.search;

import com.google.common.math.LongMath;
import dev.headroom.app.internal.solver.Balancer;
import dev.headroom.app.internal.solver.Ranking;
import dev.headroom.app.internal.solver.Tang;
import dev.headroom.app.internal.solver.layout.App;
import dev.headroom.app.internal.solver.layout.Cluster;
import dev.headroom.app.internal.solver.layout.Layout;
import dev.headroom.app.internal.solver.layout.Obstacle;
import dev.headroom.common.solve.Meter;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/**
 * The default algorithm: greedy starts, annealing, and pruning, with an optimal flow after each.
 *
 * <p>Without a price from the user, the paper's algorithm is a rival that the result must match,
 * and the result is one on which that algorithm finds nothing more. Such a placement is then left
 * alone unless the gain is clear, so a constant demand does not keep instances moving. The time is
 * linear in the size of the cluster, apart from the flows.
 */
public final class Search {
  // The price of a change and the first temperature, as shares of the worth of a typical instance's
  // load.
  private static final double PRICE = 0.025;
  private static final double HOT = 0.05;

  /** Where changes are free there is no price to climb over, and less heat will do. */
  private static final double HOT_WHEN_FREE = 0.015;

  /** The last temperature, as a share of the price. */
  private static final double COLD = 0.1;

  /** In a small cluster a change may cost no more than this share of all demand. */
  private static final double MOST_PRICE_SHARE = 1e-4;

  /** A last, cheaper run is tried if the gap to the bound is below this share of all demand. */
  private static final double NEAR_BOUND = 0.002;

  private static final double CHEAPER = 16;

  /** A settled placement is changed for this share of all demand, or for changes that pay well. */
  private static final double CLEAR_GAIN = 0.002;

  private static final double CLEAR_GAIN_PER_CHANGE = 0.25;

  private static final long STEPS_PER_ITEM = 1000;

  /** Beyond this many steps, a cluster gets fewer for each machine and application. */
  private static final long AMPLE_STEPS = 4_000_000;

  private static final long FEWEST_STEPS_PER_ITEM = 350;
  private static final long MOST_ITEMS_PER_MACHINE = 4;
  private static final long MOST_STEPS_AT_BOUND = 400_000;

  /** A step slows with the instances on a machine, so beyond this many, fewer steps are taken. */
  private static final double USUAL_DENSITY = 3;

  /** A cluster of fewer machines and applications than this gets several runs. */
  private static final int SMALL = 240;

  private static final int MOST_RUNS = 8;
  private static final long MOST_RESCUE_STEPS = 2_000_000;
  private static final int MOST_SETTLING_ROUNDS = 100;
  private static final double ANNEALING_TIME_SHARE = 0.9;

  private final Layout start;
  private final int maxChanges;
  private final boolean userPriced;
  private final Ranking ranking;
  private final double leastLoss;
  private final Meter meter;
  private final SplittableRandom random;
  private final double typicalWorth;
  private final double price;
  private final long items;

  /**
   * Prepares a search.
   *
   * @param start a layout with its best loads and no instance that may not stay
   * @param minGain the worth that a change must gain, if the user names one
   * @param leastLoss a loss that no layout beats
   */
  public Search(
      Layout start, int maxChanges, OptionalDouble minGain, double leastLoss, Meter meter) {
    this.start = start;
    this.maxChanges = maxChanges;
    this.userPriced = minGain.isPresent();
    this.ranking = new Ranking(minGain.orElse(0));
    this.leastLoss = leastLoss;
    this.meter = meter;
    random = new SplittableRandom(meter.seed());
    Cluster cluster = start.cluster;
    long demand = cluster.apps.stream().mapToLong(app -> app.demand).sum();
    long servable =
        Math.min(demand, cluster.machines.stream().mapToLong(machine -> machine.cpu).sum());
    double typicalLoad =
        Math.max(
            1, (double) servable / Math.max(1, Math.max(start.apps.length, start.hosts.length)));
    typicalWorth = typicalLoad * (demand == 0 ? cluster.leastWorth() : cluster.totalWorth / demand);
    price =
        minGain.orElse(
            cluster.leastWorth()
                * Math.min(PRICE * typicalLoad, MOST_PRICE_SHARE * Math.max(1, servable)));
    items =
        Math.min(
            start.hosts.length + start.apps.length,
            SMALL + MOST_ITEMS_PER_MACHINE * start.hosts.length);
  }

  /** Returns a layout that lacks fewer required instances and zones, or else the given one. */
  public static Layout meetRules(Layout start, int maxChanges, Meter meter) {
    if (start.missing() == 0) {
      return start;
    }
    Search search = new Search(start, maxChanges, OptionalDouble.empty(), 0, meter);
    Layout best = start;
    for (int run = 0; run < search.runs() && best.missing() > 0; run++) {
      // Demand must not hold the instances in place, so this is far hotter than a run for demand.
      double hot = search.typicalWorth * (4 << run);
      Cooling cooling =
          new Cooling(
              hot,
              search.typicalWorth,
              hot / 4,
              Math.min(MOST_RESCUE_STEPS, STEPS_PER_ITEM * search.items),
              false);
      Layout annealed = search.anneal(best, cooling, meter.phase(0.5));
      if (annealed.missing() < best.missing()) {
        Pruner.prune(annealed, 0, meter);
        best = annealed;
      }
    }
    return best;
  }

  /** Returns the best layout found, with its best loads. */
  public Layout run() {
    Layout lawful = meetRules(start, maxChanges, meter);
    if (lawful.changes() == 0 && atBound(lawful)) {
      return lawful;
    }
    Layout seeded = seed(lawful);
    if (seeded.lost() == 0
        && seeded.missing() == 0
        && seeded.changes() <= fewestChanges()
        && !userPriced) {
      Balancer.moveNewInstances(seeded, meter);
      return seeded;
    }
    Layout rival = userPriced ? lawful : Tang.placeAndBalance(lawful, maxChanges, meter);
    Layout best = improve(seeded, ranking.better(rival, seeded));
    if (!userPriced
        && rival.changes() == 0
        && seeded.changes() == 0
        && !clearlyBeats(best, rival)) {
      return rival;
    }
    return best;
  }

  /** Returns the layout after the starts that need no stop. */
  private Layout seed(Layout layout) {
    Layout seeded = layout.copy();
    if (maxChanges == Integer.MAX_VALUE || fewestChanges() <= maxChanges) {
      Starter starter = new Starter(seeded, ranking.price(), maxChanges);
      starter.startAbsent();
      starter.fill(meter);
      if (maxChanges < Integer.MAX_VALUE && seeded.lost() > 0) {
        return layout.copy();
      }
      Pruner.prune(seeded, ranking.price(), meter);
    }
    return seeded;
  }

  private Layout improve(Layout seeded, Layout incumbent) {
    Layout best = incumbent;
    boolean annealingLeads = false;
    for (int run = 0;
        !meter.expired() && (run < runs() || (meter.timed() && !atBound(best)));
        run++) {
      boolean allTheTime = meter.timed() && runs() == 1 && !atBound(best);
      boolean continues = runs() == 1 && run > 0;
      double heat = continues ? 0.25 : 1 << (run % 3);
      Layout annealed =
          finish(
              anneal(
                  continues ? best : seeded,
                  cooling(price, heat, steps(best), allTheTime),
                  meter.phase(ANNEALING_TIME_SHARE)));
      if (ranking.beats(annealed, best)) {
        best = annealed;
        annealingLeads = true;
      }
    }
    boolean nearBound =
        !atBound(best) && best.lost() - leastLoss < NEAR_BOUND * start.cluster.totalWorth;
    if (!userPriced && (!annealingLeads || nearBound) && !meter.expired()) {
      best = annealingLeads ? best : finish(best.copy());
      Layout cheaper =
          finish(
              anneal(
                  best,
                  cooling(price / CHEAPER, 1 / CHEAPER, steps(best) / 2, false),
                  meter.phase(ANNEALING_TIME_SHARE)));
      if (ranking.beats(cheaper, best)
          && (atBound(cheaper) || cheaper.changes() <= best.changes())) {
        best = cheaper;
      }
    }
    return best;
  }

  private Cooling cooling(double changePrice, double heat, long steps, boolean timed) {
    double hot = heat * (changePrice == 0 ? HOT_WHEN_FREE : HOT) * typicalWorth;
    return new Cooling(hot, COLD * Math.min(changePrice, hot), changePrice, steps, timed);
  }

  /** Once the bound is met only changes can be saved, which is worth fewer steps. */
  private long steps(Layout best) {
    double density = (double) best.size() / Math.max(SMALL, best.hosts.length);
    long usual =
        Math.max(FEWEST_STEPS_PER_ITEM * items, Math.min(AMPLE_STEPS, STEPS_PER_ITEM * items));
    long steps = (long) (usual / Math.max(1, density / USUAL_DENSITY));
    return atBound(best) ? Math.min(steps, MOST_STEPS_AT_BOUND) : steps;
  }

  private int runs() {
    return (int) Math.max(1, Math.min(MOST_RUNS, SMALL / Math.max(1, items)));
  }

  private Layout anneal(Layout from, Cooling cooling, Meter phase) {
    double served = from.cluster.share(from.lost());
    return ParallelAnnealing.anneal(
        from,
        cooling,
        maxChanges,
        random,
        phase,
        done ->
            meter.report(
                meter.timed() ? meter.spent(0, 1) : done, served, from.cluster.share(leastLoss)));
  }

  private Layout finish(Layout layout) {
    new Starter(layout, ranking.price(), maxChanges).fill(meter);
    Pruner.prune(layout, ranking.price(), meter);
    Balancer.moveNewInstances(layout, meter);
    return userPriced ? layout : Tang.place(layout, maxChanges, meter, MOST_SETTLING_ROUNDS);
  }

  private boolean atBound(Layout layout) {
    return layout.lost() <= leastLoss && layout.missing() == 0;
  }

  private boolean clearlyBeats(Layout layout, Layout settled) {
    double gain = settled.lost() - layout.lost();
    return layout.missing() < settled.missing()
        || atBound(layout)
        || gain
            >= Math.min(
                CLEAR_GAIN * start.cluster.totalWorth,
                CLEAR_GAIN_PER_CHANGE * typicalWorth * layout.changes());
  }

  /** Returns a number of changes that every layout that serves all demand needs. */
  private long fewestChanges() {
    long changes = 0;
    for (App app : start.apps) {
      long staying =
          app.homes.stream()
              .filter(home -> app.spec.barredFrom(home.spec) == Obstacle.NONE)
              .count();
      long forDemand =
          LongMath.divide(app.spec.demand, Math.max(1, app.spec.mostLoad), RoundingMode.UP);
      changes +=
          app.homes.size()
              - staying
              + Math.max(0, Math.max(app.quota.fewest(), forDemand) - staying);
    }
    return changes;
  }
}
