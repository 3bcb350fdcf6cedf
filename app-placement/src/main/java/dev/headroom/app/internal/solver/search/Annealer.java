package dev.headroom.app.internal.solver.search;

import dev.headroom.app.internal.solver.layout.Host;
import dev.headroom.app.internal.solver.layout.Layout;
import dev.headroom.app.internal.solver.layout.Replica;
import dev.headroom.common.solve.Meter;
import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;

/**
 * Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) of demand served less a price for each
 * change. Under a limit on changes the price floats, so that the limit is spent on the best ones. A
 * step takes time in proportion to the instances on two machines.
 */
final class Annealer {
  private enum Move {
    SWAP_SIMILAR(24),
    SWAP_SIMILAR_OVERLOADED(8),
    MOVE_ANYWHERE(12),
    MOVE_OVERLOADED(20),
    MOVE_HOME(12),
    START(6),
    RESTORE(3),
    SPLIT(3),
    MERGE(6),
    SHIFT(5);

    final int weight;

    Move(int weight) {
      this.weight = weight;
    }
  }

  private static final Move[] WHEEL =
      Arrays.stream(Move.values())
          .flatMap(move -> Collections.nCopies(move.weight, move).stream())
          .toArray(Move[]::new);

  /** Temperature, price and focus are brought up to date after this many steps for each item. */
  private static final int EPOCH_STEPS_PER_ITEM = 3;

  private static final int FEWEST_EPOCHS = 100;
  private static final double SURCHARGE_STEP = 1.04;
  private static final double MOST_SURCHARGE = 1e6;

  /** Until the run is nearly done, this share of the limit on changes is left as room to move. */
  private static final double LIMIT_MARGIN = 0.01;

  private static final double NEARLY_DONE = 0.9;

  private final Layout layout;
  private final Cooling cooling;
  private final int maxChanges;
  private final Dice dice;
  private final Judge judge;
  private final Focus focus;
  private final Exchanges exchanges;
  private final Resizes resizes;

  private Replica[] best = {};
  private long[] bestLoads = {};
  private long bestMissing = Long.MAX_VALUE;
  private double bestCost;

  Annealer(Layout layout, Cooling cooling, int maxChanges, SplittableRandom random) {
    this.layout = layout;
    this.cooling = cooling;
    this.maxChanges = maxChanges;
    dice = new Dice(random);
    judge = new Judge(layout, maxChanges);
    focus = new Focus(layout, dice);
    exchanges = new Exchanges(layout, judge, focus, dice);
    resizes = new Resizes(layout, judge, dice);
  }

  /** Leaves the best state seen in the layout, whose loads may overload machines. */
  void run(Meter meter, DoubleConsumer progress) {
    if (layout.hosts.length == 0 || layout.apps.length == 0) {
      return;
    }
    rememberIfBest();
    long items = (long) layout.hosts.length + layout.apps.length;
    long epoch =
        Math.max(1, Math.min(EPOCH_STEPS_PER_ITEM * items, cooling.steps() / FEWEST_EPOCHS));
    double surcharge = 1;
    double done = 0;
    for (long steps = epoch; done < 1 && !meter.expired(); steps += epoch) {
      double temperature = cooling.temperature(done);
      double price = surcharge * cooling.priceAt(temperature);
      judge.setRent(
          cooling.firstRent() * Math.max(0, 1 - (done / NEARLY_DONE) * (done / NEARLY_DONE)));
      focus.refresh(temperature / layout.cluster.leastWorth());
      for (long step = 0; step < epoch; step++) {
        judge.set(price, temperature * dice.exponential());
        tryMove();
      }
      rememberIfBest();
      boolean atLimit =
          layout.changes() >= maxChanges * (done < NEARLY_DONE ? 1 - LIMIT_MARGIN : 1);
      surcharge =
          atLimit
              ? Math.min(MOST_SURCHARGE, surcharge * SURCHARGE_STEP)
              : Math.max(1, surcharge / SURCHARGE_STEP);
      done = cooling.timed() ? meter.spent(0, 1) : (double) steps / cooling.steps();
      progress.accept(Math.min(1, done));
    }
    layout.replicas().forEach(layout::stop);
    for (int i = 0; i < best.length; i++) {
      layout.start(best[i].app, best[i].host, bestLoads[i]);
    }
  }

  private void tryMove() {
    Move move = layout.size() == 0 ? Move.START : dice.among(WHEEL);
    switch (move) {
      case SWAP_SIMILAR -> exchanges.swapWithSimilar(anyReplica());
      case SWAP_SIMILAR_OVERLOADED -> exchanges.swapWithSimilar(overloadedReplica());
      case MOVE_ANYWHERE -> exchanges.moveTo(anyReplica(), focus.anyHost());
      case MOVE_OVERLOADED -> exchanges.moveTo(overloadedReplica(), focus.roomyHost());
      case MOVE_HOME -> exchanges.moveHome(anyReplica());
      case START ->
          resizes.start(focus.needyApp(), dice.oneIn(2) ? focus.roomyHost() : focus.anyHost());
      case RESTORE -> resizes.restore(focus.anyHost());
      case SPLIT -> resizes.split(overloadedReplica(), focus.roomyHost());
      case MERGE -> resizes.merge(anyReplica());
      case SHIFT -> resizes.shift(anyReplica());
    }
  }

  private Replica anyReplica() {
    return dice.replicaOf(layout);
  }

  private Replica overloadedReplica() {
    Host host = focus.overloadedHost();
    return dice.replicaOf(host.size() == 0 ? layout : host);
  }

  private void rememberIfBest() {
    double cost = judge.totalLoss() + cooling.price() * layout.changes();
    if (layout.missing() < bestMissing || (layout.missing() == bestMissing && cost < bestCost)) {
      bestMissing = layout.missing();
      bestCost = cost;
      best = new Replica[layout.size()];
      bestLoads = new long[layout.size()];
      for (int i = 0; i < best.length; i++) {
        best[i] = layout.replica(i);
        bestLoads[i] = best[i].load();
      }
    }
  }
}
