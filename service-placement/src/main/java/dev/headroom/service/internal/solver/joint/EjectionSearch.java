package dev.headroom.service.internal.solver.joint;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Meter;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rounds the relaxation into a plan, and improves it by simulated annealing.
 *
 * <p>A move forces one demand onto a cheap walk, ejects whoever is in its way, finds new walks for
 * those, and offers the room set free to rejected demands. Moves are judged by value less a part of
 * the price of the room taken, so that saving scarce room counts before anyone can use it.
 */
final class EjectionSearch {
  /** The part of the price of room that counts against a plan, at the start and at the end. */
  private static final double FIRST_THRIFT = 0.9;

  private static final double LAST_THRIFT = 0.6;

  /** The temperature, as a share of the mean value. */
  private static final double FIRST_HEAT = 0.03;

  private static final double LAST_HEAT = 0.005;

  /** A walk is promising if its price is at most this many times its demand's value. */
  private static final double DEAREST = 1.5;

  /** Room set free in a resource is offered to this many demands. */
  private static final int OFFERS = 12;

  private static final int MOVES_PER_CLOCK_READ = 16;

  private record Undo(int demand, @Nullable Walk walk) {}

  private final Batch batch;
  private final Prices prices;
  private final SplittableRandom random;

  /** Each demand's cheapest walk on the idle network. */
  private final @Nullable Walk[] favourites;

  /** The demands that have a walk, those that give most value for their price first. */
  private final int[] ranking;

  /** For each resource, the promising demands whose favourite walks use it. */
  private final List<List<Integer>> wanting = new ArrayList<>();

  private final List<Undo> undos = new ArrayList<>();
  private final double[] priceRatio;
  private final int promising;
  private Packing packing;
  private double thrift;
  private double gain;

  EjectionSearch(Batch batch, Prices prices, Meter meter) {
    this.batch = batch;
    this.prices = prices;
    random = new SplittableRandom(meter.seed());
    packing = new Packing(batch);
    favourites = new Walk[batch.size()];
    priceRatio = new double[batch.size()];
    for (int demand = 0; demand < batch.size() && !meter.expired(); demand++) {
      Walk walk = prices.cheapest(demand, batch.idle, Double.POSITIVE_INFINITY).walk();
      favourites[demand] = walk;
      priceRatio[demand] = walk == null ? 0 : prices.cost(demand, walk) / batch.value(demand);
    }
    ranking =
        IntStream.range(0, batch.size())
            .filter(demand -> favourites[demand] != null)
            .boxed()
            .sorted(Comparator.comparingDouble(demand -> priceRatio[demand]))
            .mapToInt(Integer::intValue)
            .toArray();
    promising = (int) Arrays.stream(ranking).filter(each -> priceRatio[each] <= DEAREST).count();
    for (int resource = 0; resource < batch.topology.resources(); resource++) {
      wanting.add(new ArrayList<>());
    }
    for (int rank = 0; rank < promising; rank++) {
      for (int move : requireNonNull(favourites[ranking[rank]]).moves()) {
        wanting.get(batch.topology.resource(move)).add(ranking[rank]);
      }
    }
  }

  /**
   * Returns the plan that takes the columns in order where they fit, and then whatever else does.
   */
  Packing round(List<ColumnGeneration.Column> columns, Meter meter) {
    Packing rounded = new Packing(batch);
    for (ColumnGeneration.Column column : columns) {
      int demand = column.demand();
      if (rounded.walk(demand) == null
          && rounded.overused(demand, column.walk()) == Topology.NONE) {
        rounded.set(demand, column.walk());
      }
    }
    fill(rounded, meter);
    return rounded;
  }

  /** Adds every demand that still fits. */
  void fill(Packing filled, Meter meter) {
    for (int demand : ranking) {
      if (filled.walk(demand) == null && !meter.expired()) {
        filled.set(
            demand, prices.cheapest(demand, filled.room(demand), Double.POSITIVE_INFINITY).walk());
      }
    }
  }

  /** Returns the best plan met from a start on, stopping early at one worth {@code enough}. */
  Packing improve(Packing start, double enough, long moves, Meter meter, DoubleConsumer progress) {
    packing = start;
    @Nullable Walk[] best = start.copyWalks();
    double bestValue = start.value();
    double meanValue = Arrays.stream(ranking).mapToDouble(batch::value).average().orElse(0);
    double done = meter.spent(0, moves);
    for (long made = 0; done < 1 && bestValue < enough && promising > 0; ) {
      thrift = FIRST_THRIFT + (LAST_THRIFT - FIRST_THRIFT) * done;
      double heat = meanValue * FIRST_HEAT * Math.pow(LAST_HEAT / FIRST_HEAT, done);
      for (int count = 0; count < MOVES_PER_CLOCK_READ; count++) {
        move(heat * Math.log(1 - random.nextDouble()));
        if (packing.value() > bestValue) {
          bestValue = packing.value();
          best = packing.copyWalks();
        }
      }
      made += MOVES_PER_CLOCK_READ;
      done = meter.spent(made, moves);
      progress.accept(bestValue);
    }
    return Packing.of(batch, best);
  }

  /** Tries one move, and keeps it if it gains at least {@code threshold}. */
  private void move(double threshold) {
    int demand = ranking[random.nextInt(promising)];
    Walk walk =
        packing.walk(demand) == null && random.nextBoolean() ? favourites[demand] : detour(demand);
    if (walk == null || walk.equals(packing.walk(demand))) {
      return;
    }
    undos.clear();
    gain = 0;
    change(demand, null);
    for (int resource = packing.overused(demand, walk);
        resource != Topology.NONE;
        resource = packing.overused(demand, walk)) {
      change(victim(demand, resource), null);
    }
    int ejected = undos.size();
    change(demand, walk);
    for (int index = ejected - 1; index > 0; index--) {
      reinsert(undos.get(index).demand());
    }
    for (int index = 0; index < ejected; index++) {
      offerRoom(undos.get(index).walk());
    }
    if (gain < threshold) {
      for (int index = undos.size() - 1; index >= 0; index--) {
        packing.set(undos.get(index).demand(), undos.get(index).walk());
      }
    }
  }

  /** Returns a demand's cheapest walk that avoids a random resource of its present one. */
  private @Nullable Walk detour(int demand) {
    Walk present = packing.walk(demand);
    int[] moves = (present != null ? present : requireNonNull(favourites[demand])).moves();
    if (moves.length == 0) {
      return favourites[demand];
    }
    int avoided = batch.topology.resource(moves[random.nextInt(moves.length)]);
    batch.idle[avoided] = 0;
    Walk walk = prices.cheapest(demand, batch.idle, DEAREST * batch.value(demand)).walk();
    batch.idle[avoided] = batch.topology.capacity(avoided);
    return walk;
  }

  /** Returns of two random rivals the one that gives less value for its price. */
  private int victim(int demand, int resource) {
    int one = packing.rival(demand, resource, random);
    int other = packing.rival(demand, resource, random);
    return priceRatio[one] >= priceRatio[other] ? one : other;
  }

  private void reinsert(int demand) {
    Walk walk = prices.cheapest(demand, packing.room(demand), batch.value(demand) / thrift).walk();
    if (walk != null) {
      change(demand, walk);
    }
  }

  private void offerRoom(@Nullable Walk vacated) {
    if (vacated == null) {
      return;
    }
    for (int move : vacated.moves()) {
      List<Integer> candidates = wanting.get(batch.topology.resource(move));
      for (int offer = 0; offer < Math.min(OFFERS, candidates.size()); offer++) {
        int demand = candidates.get(random.nextInt(candidates.size()));
        if (packing.walk(demand) == null && priceRatio[demand] * thrift < 1) {
          Walk walk = requireNonNull(favourites[demand]);
          if (packing.overused(demand, walk) == Topology.NONE) {
            change(demand, walk);
          }
        }
      }
    }
  }

  private void change(int demand, @Nullable Walk walk) {
    Walk old = packing.walk(demand);
    undos.add(new Undo(demand, old));
    gain += merit(demand, walk) - merit(demand, old);
    packing.set(demand, walk);
  }

  private double merit(int demand, @Nullable Walk walk) {
    return walk == null ? 0 : batch.value(demand) - thrift * prices.cost(demand, walk);
  }
}
