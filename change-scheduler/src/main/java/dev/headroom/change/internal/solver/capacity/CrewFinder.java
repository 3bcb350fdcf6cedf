package dev.headroom.change.internal.solver.capacity;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import dev.headroom.change.internal.solver.Board;
import dev.headroom.change.internal.solver.Estate;
import dev.headroom.common.mwis.IndependentSet;
import dev.headroom.common.mwis.IndependentSetSolver;
import dev.headroom.common.solve.Meter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/**
 * Finds a <em>crew</em>, a set of open skills that can be used side by side, of the greatest price.
 *
 * <p>The greedy crew takes applications by price and makes room among the executors by augmenting
 * paths, in O(a m) for a applications and m skills. Without shared servers that is optimal, since
 * matchable sets form a matroid; so ignoring servers gives a bound. Where the two differ, the
 * max-weight independent set solver decides.
 */
final class CrewFinder {
  private static final long STEPS_A_CREW = 20_000;

  private final Estate estate;
  private final Supplier<IndependentSetSolver> solver;
  private final int[] skillOfExecutor;
  private final boolean[] visited;
  private final boolean[] taken;

  /** A crew, and a price that no crew exceeds. */
  record Priced(List<Integer> crew, double bound) {}

  CrewFinder(Estate estate) {
    this.estate = estate;
    solver = Suppliers.memoize(() -> new IndependentSetSolver(estate.conflictGraph()));
    skillOfExecutor = new int[estate.executors()];
    visited = new boolean[estate.executors()];
    taken = new boolean[estate.resources()];
  }

  /** Returns the applications by falling price. */
  static int[] byPrice(int[] applications, double[] prices) {
    return Arrays.stream(applications)
        .boxed()
        .sorted(Comparator.comparingDouble(application -> -prices[application]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Returns a crew that takes each application in turn, if it can. */
  List<Integer> greedy(BitSet open, int[] order) {
    return match(open, order, true);
  }

  /** Returns the best crew found for the applications, which come by falling price. */
  Priced best(BitSet open, int[] order, double[] prices, Meter meter) {
    List<Integer> crew = greedy(open, order);
    double bound = price(match(open, order, false), prices);
    if (price(crew, prices) >= bound) {
      return new Priced(crew, bound);
    }
    double[] weights = new double[estate.skills()];
    open.stream().forEach(skill -> weights[skill] = prices[estate.applicationOf(skill)]);
    IndependentSet set = solver.get().solve(weights, meter, STEPS_A_CREW);
    if (set.weight() > price(crew, prices)) {
      int[] first = Arrays.stream(set.vertices()).map(estate::applicationOf).toArray();
      crew = greedy(open, Ints.concat(first, order));
    }
    return new Priced(crew, Math.min(bound, set.bound()));
  }

  double price(List<Integer> crew, double[] prices) {
    double price = 0;
    for (int skill : crew) {
      price += prices[estate.applicationOf(skill)];
    }
    return price;
  }

  private List<Integer> match(BitSet open, int[] order, boolean withServers) {
    Arrays.fill(skillOfExecutor, Board.NONE);
    Arrays.fill(taken, false);
    Arrays.fill(visited, false);
    for (int application : order) {
      int[] skills = estate.skillsOf(application);
      if (skills.length == 0) {
        continue;
      }
      int[] resources = estate.resourcesOf(skills[0]);
      boolean free = true;
      for (int index = 1; index < resources.length; index++) {
        free &= !taken[resources[index]];
      }
      if (free && augment(application, open)) {
        Arrays.fill(visited, false);
        for (int index = 1; index < resources.length; index++) {
          taken[resources[index]] = withServers;
        }
      }
    }
    return Arrays.stream(skillOfExecutor).filter(skill -> skill != Board.NONE).boxed().toList();
  }

  private boolean augment(int application, BitSet open) {
    for (int skill : estate.skillsOf(application)) {
      int executor = estate.executorOf(skill);
      if (open.get(skill) && !visited[executor]) {
        visited[executor] = true;
        int held = skillOfExecutor[executor];
        if (held == Board.NONE || augment(estate.applicationOf(held), open)) {
          skillOfExecutor[executor] = skill;
          return true;
        }
      }
    }
    return false;
  }
}
