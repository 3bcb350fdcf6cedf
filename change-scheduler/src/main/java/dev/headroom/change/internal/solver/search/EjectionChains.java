package dev.headroom.change.internal.solver.search;

import dev.headroom.change.internal.solver.Backlog;
import dev.headroom.change.internal.solver.Board;
import dev.headroom.change.internal.solver.Lane;
import dev.headroom.change.internal.solver.Pool;
import dev.headroom.common.solve.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Raises the weight of one component by ejection chains (Glover, 1996).
 *
 * <p>A chain inserts a change that was left out, then the changes that this ejects, and so on. What
 * it has inserted stays. The best state along the way is kept if it is no worse than the first, or,
 * as in simulated annealing, only a little worse. A chain costs a few scans of {@link Inserter}.
 */
final class EjectionChains {
  private static final int[] CHAIN_LENGTHS = {3, 6, 12, 30};
  private static final int MOST_WAITING = 3;
  private static final double PRICE_NOISE = 0.3;
  private static final double FIRST_TEMPERATURE = 0.1;

  /** Losses accepted all over a large component are seldom all won back, so it runs cooler. */
  private static final double LARGEST_AT_FULL_HEAT = 100;

  private static final double CHANCE_OF_RUIN = 0.1;
  private static final double CHANCE_OF_SECOND = 0.1;
  private static final double CHANCE_OF_RELIEF = 0.3;
  private static final double CHANCE_OF_DRIFT = 0.3;
  private static final double WORK_TIE_BREAK = 1e-3;
  private static final double LEAST_PRICE = 0.1;
  private static final double PRICE_OF_REQUIRED = 2;

  /** Moving this many changes of the previous plan is worth the weight of the lightest change. */
  private static final double MOVES_FOR_ONE_CHANGE = 8;

  /** The search returns to its best state when it has strayed this many steps from it. */
  private static final int LONGEST_EXCURSION = 20_000;

  private static final int CHAINS_BETWEEN_CLOCKS = 16;

  private final Board board;
  private final Backlog backlog;
  private final SplittableRandom random;
  private final Inserter inserter;
  private final long[] insertedIn;

  private final List<Integer> waiting = new ArrayList<>();
  private final List<Integer> dropped = new ArrayList<>();
  private final IntConsumer toWaiting = waiting::add;
  private final double meanWeight;
  private final double meanDuration;
  private final double requiredWorth;
  private final double keptWorth;
  private long chain;
  private double pricePerSecond;

  EjectionChains(Board board, SplittableRandom random) {
    this.board = board;
    this.random = random;
    backlog = board.backlog();
    inserter = new Inserter(board, random, this::price);
    insertedIn = new long[backlog.size()];

    long[] weights =
        IntStream.range(0, backlog.size()).mapToLong(backlog::weight).filter(w -> w > 0).toArray();
    meanWeight = Arrays.stream(weights).average().orElse(1);
    meanDuration =
        IntStream.range(0, backlog.size()).mapToLong(backlog::duration).average().orElse(1);
    keptWorth = Arrays.stream(weights).min().orElse(1) / MOVES_FOR_ONE_CHANGE;
    requiredWorth = Arrays.stream(weights).sum() + keptWorth * backlog.size() + 1;
  }

  /**
   * Works until the component meets its bound, the meter expires or the steps are spent.
   *
   * @param steps the limit on steps, or 0 to work until the meter's time limit
   * @param progress hears the share of the budget spent
   * @return whether it met the bound, with all required changes placed
   */
  boolean improve(int[] component, long bound, Meter meter, long steps, DoubleConsumer progress) {
    int[] missing = Arrays.stream(component).filter(change -> !board.placed(change)).toArray();
    long requiredGoal = board.required() + Arrays.stream(missing).filter(backlog::required).count();
    long weightGoal =
        board.weight()
            + bound
            - Arrays.stream(component).filter(board::placed).mapToLong(backlog::weight).sum();
    boolean keeping = Arrays.stream(component).anyMatch(board::kept);
    long firstStep = inserter.steps();
    double best = score();
    double spent = meter.expired() ? 1 : 0;
    double temperature =
        keeping
            ? 0
            : FIRST_TEMPERATURE * meanWeight * Math.min(1, LARGEST_AT_FULL_HEAT / component.length);
    Pool leftOut = board.leftOut(component);
    board.commit();
    while (spent < 1 && (board.weight() < weightGoal || board.required() < requiredGoal)) {
      runChain(leftOut, temperature * (1 - spent), keeping);
      if (score() >= best) {
        best = score();
        board.commit();
      } else if (board.mark() > LONGEST_EXCURSION) {
        board.undo(0);
      }
      if (chain % CHAINS_BETWEEN_CLOCKS == 0) {
        double used =
            steps == 0 ? meter.spent(0, 1) : (double) (inserter.steps() - firstStep) / steps;
        spent = meter.expired() ? 1 : used;
        progress.accept(Math.min(1, spent));
      }
    }
    board.undo(0);
    return board.weight() >= weightGoal && board.required() >= requiredGoal;
  }

  private double score() {
    return board.required() * requiredWorth + board.weight() + board.kept() * keptWorth;
  }

  /** Chains that charge for length pass a hole on to ever shorter changes; the others free time. */
  private double price(int change) {
    if (insertedIn[change] == chain) {
      return Double.POSITIVE_INFINITY;
    }
    double worth =
        backlog.weight(change) / meanWeight
            + (backlog.required(change) ? PRICE_OF_REQUIRED : LEAST_PRICE);
    double seconds = backlog.duration(change);
    double size =
        pricePerSecond >= 0 ? 1 + pricePerSecond * seconds : 1 - 1 / (pricePerSecond * seconds);
    return worth * size * (1 + PRICE_NOISE * random.nextDouble());
  }

  /** Among equal scores a chain mostly prefers less work placed, which leaves room for more. */
  private void runChain(Pool leftOut, double temperature, boolean keeping) {
    chain++;
    double mode = random.nextDouble();
    pricePerSecond = (mode < CHANCE_OF_RELIEF ? -1 : random.nextDouble()) / meanDuration;
    double workPenalty =
        !keeping && random.nextDouble() < CHANCE_OF_DRIFT
            ? 0
            : WORK_TIE_BREAK * keptWorth / meanDuration;
    long firstWork = board.work();
    int bestMark = board.mark();
    double best = score() + temperature * Math.log(1 - random.nextDouble());
    best += keeping ? keptWorth / 2 : 0;
    begin(leftOut);
    int length = CHAIN_LENGTHS[random.nextInt(CHAIN_LENGTHS.length)];
    boolean keptStandStill = keeping && random.nextBoolean();
    for (int link = 0; !waiting.isEmpty(); link++) {
      insertNext(keptStandStill);
      boolean last = link == length - 1 || waiting.isEmpty() || waiting.size() > MOST_WAITING;
      if (last && board.missingPredecessors() > 0) {
        dropped.addAll(waiting);
        dropped.stream().filter(change -> !board.placed(change)).forEach(board::removeFollowers);
      }
      double value = score() - workPenalty * (board.work() - firstWork);
      if (board.missingPredecessors() == 0 && value >= best) {
        best = value;
        bestMark = board.mark();
      }
      if (last) {
        break;
      }
    }
    board.undo(bestMark);
  }

  /** Picks what the chain starts with. The change inserted first is last in the list. */
  private void begin(Pool leftOut) {
    waiting.clear();
    dropped.clear();
    int target = leftOut.draw(random);
    int rival = leftOut.draw(random);
    target = backlog.weight(rival) > backlog.weight(target) ? rival : target;

    if (random.nextDouble() < CHANCE_OF_SECOND) {
      waiting.add(leftOut.draw(random));
    }
    if (random.nextDouble() < CHANCE_OF_RUIN) {
      int[] skills = backlog.skills(target);
      int[] resources = backlog.estate().resourcesOf(skills[random.nextInt(skills.length)]);
      Lane lane = board.lane(resources[random.nextInt(resources.length)]);
      for (int count = 1 + random.nextInt(2); count > 0 && lane.size() > 0; count--) {
        lift(lane.job(random.nextInt(lane.size())));
      }
    }
    waiting.add(target);
  }

  private void insertNext(boolean keptStandStill) {
    int change = waiting.remove(waiting.size() - 1);
    if (board.placed(change)) {
      return;
    }
    boolean related = backlog.predecessors(change).length + backlog.successors(change).length > 0;
    if (related && random.nextDouble() < CHANCE_OF_RUIN) {
      Arrays.stream(backlog.predecessors(change)).forEach(this::lift);
      Arrays.stream(backlog.successors(change)).forEach(this::lift);
    }
    if (!board.placeAsBefore(change) && !inserter.insert(change, keptStandStill, toWaiting)) {
      dropped.add(change);
      return;
    }
    insertedIn[change] = chain;
    for (int predecessor : backlog.predecessors(change)) {
      if (!board.placed(predecessor) && !waiting.contains(predecessor)) {
        waiting.add(predecessor);
      }
    }
  }

  private void lift(int change) {
    if (board.placed(change) && insertedIn[change] != chain) {
      board.remove(change);
      waiting.add(change);
    }
  }
}
