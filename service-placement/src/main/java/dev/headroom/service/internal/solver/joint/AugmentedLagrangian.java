package dev.headroom.service.internal.solver.joint;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Meter;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.internal.solver.joint.Multipliers.Use;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Solves the linear relaxation at any size, by the method of multipliers (Hestenes, 1969) over
 * walks that are generated as they are needed.
 *
 * <p>Each request splits its traffic between a few walks and rejection. A sweep lets one request
 * after another shift traffic to its most profitable choice, while the prices rise with the load,
 * as in path-based traffic assignment. Then the prices become the new {@link Multipliers}, and each
 * request learns its cheapest walk at them. Unlike a subgradient method, this settles on prices and
 * on a fractional plan together. A round costs a search for each demand, and on one period those
 * with the same target are guided by one shortest-path tree.
 */
final class AugmentedLagrangian {

  /** Cuts off the slow tail of convergence. More rounds tighten the bound a little. */
  private static final int MOST_ROUNDS = 300;

  /** Even a huge batch gets this many rounds, trading time for prices that mean something. */
  private static final int LEAST_ROUNDS = 10;

  /**
   * Limits the rounds of a large batch when there is no time limit, in units of {@link
   * Batch#searchEffort}. More tightens its bound and takes longer.
   */
  private static final double MOST_EFFORT = 4e6;

  /** The sweeps in a round. More balance the known walks better before new ones are sought. */
  private static final int SWEEPS = 2;

  /** Every so many rounds the bound is taken. More often stops sooner, but slows the rounds. */
  private static final int ROUNDS_PER_BOUND = 5;

  /** The relative gap to the fractional plan at which to stop. Less takes more rounds. */
  private static final double GAP = 5e-4;

  /**
   * While the bound is the value of all requests, carrying this share of it ends the search for
   * prices. More could find a bound that is lower by the difference, at the cost of many rounds.
   */
  private static final double NEARLY_ALL = 0.998;

  /**
   * New walks are sought with a flat price of this share of the bound on all capacity, so that they
   * are short where capacity is free. More would hide walks that the optimum needs.
   */
  private static final double SURCHARGE = 1e-4;

  /** A walk for each of a request's legs, or none for rejection, and the share that goes so. */
  private static final class Choice {
    final int demand;
    final List<Walk> walks;
    final Use[] uses;
    final double value;
    double share;

    Choice(int demand, List<Walk> walks, Use[] uses, double value) {
      this.demand = demand;
      this.walks = walks;
      this.uses = uses;
      this.value = value;
    }
  }

  private final Batch batch;
  private final LagrangianRelaxation relaxation;
  private final Multipliers multipliers;

  /** Each request's choices, of which the first is rejection until the request is fixed. */
  private final List<List<Choice>> requests = new ArrayList<>();

  private final Map<Integer, List<Choice>> byDemand = new HashMap<>();
  private final boolean[] fixed;
  private final Random random;
  private final double[][] load;
  private double[][] price;

  /** The value of the best fractional plan. */
  private double carried;

  /** The value of the requests that have a walk on the idle network. */
  private double routable;

  AugmentedLagrangian(Batch batch, LagrangianRelaxation relaxation, long seed) {
    this.batch = batch;
    this.relaxation = relaxation;
    multipliers = new Multipliers(batch);
    price = multipliers.update();
    fixed = new boolean[batch.size()];
    random = new Random(seed);
    load = new double[batch.topology.resources().count()][batch.periods + 1];
    for (int demand = 0; demand < batch.size(); demand = batch.nextRequest(demand)) {
      Choice rejection = new Choice(demand, List.of(), new Use[0], 0);
      rejection.share = 1;
      List<Choice> choices = new ArrayList<>(List.of(rejection));
      requests.add(choices);
      byDemand.put(demand, choices);
    }
  }

  /** Lowers the relaxation's bound. */
  void run(Meter meter) {
    double affordable = Math.max(LEAST_ROUNDS, MOST_EFFORT / batch.size() / batch.searchEffort());
    run(meter.timed() ? MOST_ROUNDS : (int) Math.min(MOST_ROUNDS, affordable), meter);
  }

  /** Lowers the relaxation's bound, for at most so many rounds. */
  void run(int rounds, Meter meter) {
    relaxation.solveSubproblems(relaxation.best(), meter);
    routable = relaxation.bound();
    for (int round = 1; round <= rounds && !solved() && !allFit() && !meter.expired(); round++) {
      round(meter);
      if (round % ROUNDS_PER_BOUND == 0) {
        relaxation.solveSubproblems(new Prices(batch, price, 0), meter);
        carried = Math.max(carried, feasibleValue());
      }
    }
  }

  /** Seeks new walks, balances the requests that are not fixed, and moves the prices. */
  void round(Meter meter) {
    offer(relaxation.cheapestWalks(searchPrices(), meter));
    measureLoad();
    multipliers.watch(load);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      Collections.shuffle(requests, random);
      requests.stream().filter(choices -> !fixed[choices.get(0).demand]).forEach(this::balance);
    }
    price = multipliers.update();
  }

  /** Returns the present prices, with a surcharge. */
  Prices searchPrices() {
    return new Prices(
        batch, price, SURCHARGE * relaxation.bound() / batch.topology.resources().count());
  }

  /** Balances one demand at the present prices, and returns its walks, the largest share first. */
  List<Column> rebalanced(int demand) {
    List<Choice> choices = requireNonNull(byDemand.get(demand));
    balance(choices);
    return columns(choices.stream());
  }

  /** Sends all of a demand over a walk, or rejects it, for good. It must be a whole request. */
  void fix(int demand, @Nullable Walk walk) {
    List<Choice> choices = requireNonNull(byDemand.get(demand));
    choices.forEach(choice -> multipliers.add(choice.uses, -choice.share));
    List<Walk> walks = walk == null ? List.of() : List.of(walk);
    Choice only =
        new Choice(demand, walks, uses(demand, walks), walk == null ? 0 : batch.value(demand));
    only.share = 1;
    multipliers.add(only.uses, 1);
    choices.clear();
    choices.add(only);
    fixed[demand] = true;
  }

  /** Returns whether a fractional plan has come within {@link #GAP} of the bound. */
  private boolean solved() {
    return carried >= (1 - GAP) * relaxation.bound();
  }

  /** Returns whether no prices have lowered the bound, and a fractional plan comes close to it. */
  boolean allFit() {
    return uncontested() && carried >= NEARLY_ALL * routable;
  }

  /** Returns whether the bound is, but for rounding, the value of all that can be routed. */
  boolean uncontested() {
    return relaxation.bound() >= (1 - 1e-9) * routable;
  }

  /** Returns the walks in use, the largest share first and then the most valuable demand. */
  List<Column> columns() {
    return columns(requests.stream().flatMap(List::stream));
  }

  private List<Column> columns(Stream<Choice> choices) {
    return choices
        .filter(choice -> !choice.walks.isEmpty() && choice.share > 0)
        .map(choice -> new Column(choice.demand, choice.walks.get(0), choice.share))
        .sorted(
            Comparator.comparingDouble((Column column) -> -column.share())
                .thenComparingDouble(column -> -batch.value(column.demand())))
        .toList();
  }

  /** Forgets the walks that carry nothing, and adds these. */
  private void offer(@Nullable Walk[] cheapest) {
    for (List<Choice> choices : requests) {
      choices.removeIf(choice -> choice.share == 0 && !choice.walks.isEmpty());
      int first = choices.get(0).demand;
      if (cheapest[first] != null && !fixed[first]) {
        List<Walk> walks = new ArrayList<>();
        for (int leg = first; leg < batch.nextRequest(first); leg++) {
          walks.add(requireNonNull(cheapest[leg]));
        }
        if (choices.stream().noneMatch(choice -> choice.walks.equals(walks))) {
          choices.add(new Choice(first, walks, uses(first, walks), batch.value(first)));
        }
      }
    }
  }

  private Use[] uses(int first, List<Walk> walks) {
    List<Use> uses = new ArrayList<>();
    for (int leg = first; leg < first + walks.size(); leg++) {
      for (int move : walks.get(leg - first).moves()) {
        int resource = batch.topology.resource(move);
        uses.add(new Use(resource, batch.first(leg), batch.end(leg), batch.share(leg, move)));
      }
    }
    return uses.toArray(Use[]::new);
  }

  /** Shifts a request's traffic towards its most profitable choice. */
  private void balance(List<Choice> choices) {
    Choice best = choices.get(0);
    double bestProfit = 0;
    for (Choice choice : choices) {
      double profit = choice.value - multipliers.cost(choice.uses);
      if (profit > bestProfit) {
        best = choice;
        bestProfit = profit;
      }
    }
    for (Choice choice : choices) {
      if (choice.share > 0 && choice.value - multipliers.cost(choice.uses) < bestProfit) {
        double shifted =
            multipliers.shift(choice.uses, best.uses, best.value - choice.value, choice.share);
        choice.share -= shifted;
        best.share += shifted;
        bestProfit = best.value - multipliers.cost(best.uses);
      }
    }
  }

  private void measureLoad() {
    for (double[] loads : load) {
      Arrays.fill(loads, 0);
    }
    for (List<Choice> choices : requests) {
      for (Choice choice : choices) {
        for (Use use : choice.uses) {
          load[use.resource()][use.first()] += choice.share * use.share();
          load[use.resource()][use.end()] -= choice.share * use.share();
        }
      }
    }
    for (double[] loads : load) {
      for (int period = 1; period < loads.length; period++) {
        loads[period] += loads[period - 1];
      }
    }
  }

  /** Returns the value that is left when each walk is thinned until its fullest cell fits. */
  private double feasibleValue() {
    measureLoad();
    double value = 0;
    for (List<Choice> choices : requests) {
      for (Choice choice : choices) {
        double fullest = 1;
        for (Use use : choice.uses) {
          double[] loads = load[use.resource()];
          for (int period = use.first(); period < use.end(); period++) {
            fullest = loads[period] > fullest ? loads[period] : fullest;
          }
        }
        value += choice.value * choice.share / fullest;
      }
    }
    return value;
  }
}
