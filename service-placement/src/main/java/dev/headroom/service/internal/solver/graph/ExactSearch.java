package dev.headroom.service.internal.solver.graph;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The lightest valid walk for a demand, or proof that there is none.
 *
 * <p>The layered graph's lightest walk is a lower bound, and usually valid. If not, a careful
 * search gives an upper bound, which often meets it. The rest is decremental state-space relaxation
 * (Righini and Salani): search labels that track only the resources seen overused, and track one
 * more each time that the result overuses another. The problem is NP-complete, so after an
 * allowance of steps the careful walk is returned unproved.
 */
public final class ExactSearch {
  /**
   * The result of a search.
   *
   * @param walk the lightest valid walk found
   * @param lowerBound no valid walk is lighter
   * @param proved whether the walk is the lightest, or else there is none within the ceiling
   */
  public record Result(@Nullable Walk walk, double lowerBound, boolean proved) {}

  private final Topology topology;
  private final LayeredSearch layered;
  private final Metric delays;
  private final long steps;
  private final BooleanSupplier stopped;

  /** Prepares searches that each give up after so many steps, or when told to stop. */
  public ExactSearch(Topology topology, Metric delays, long steps, BooleanSupplier stopped) {
    this.topology = topology;
    this.delays = delays;
    this.steps = steps;
    this.stopped = stopped;
    layered = new LayeredSearch(topology);
  }

  /** Seeks the valid walk of least delay. */
  public Result fastest(Demand demand, long[] room) {
    return lightest(demand, room, delays, demand.delayLimit);
  }

  /** Seeks the lightest valid walk among those that weigh at most {@code heaviest}. */
  public Result lightest(Demand demand, long[] room, Metric metric, double heaviest) {
    Walk relaxed = layered.relaxed(demand, room, metric, heaviest);
    if (relaxed == null || demand.allows(relaxed, room)) {
      return proved(relaxed, metric, heaviest);
    }
    return resolve(demand, room, metric, heaviest, relaxed);
  }

  private Result resolve(Demand demand, long[] room, Metric metric, double heaviest, Walk invalid) {
    Walk careful = layered.careful(demand, room, metric, heaviest);
    Walk best = careful != null && demand.allows(careful, room) ? careful : null;
    double ceiling = best == null ? heaviest : Math.nextDown(metric.of(best));
    LabelSearch labels = new LabelSearch(topology, demand, room, metric, delays, steps, stopped);
    Walk relaxed = invalid;
    while (metric.of(relaxed) <= ceiling) {
      int overused = demand.overused(relaxed, room);
      if (overused != Topology.NONE) {
        labels.track(overused);
      }
      Walk next = labels.lightest(ceiling);
      if (next == null) {
        return labels.gaveUp()
            ? new Result(best, metric.of(relaxed), false)
            : proved(best, metric, heaviest);
      }
      if (demand.allows(next, room)) {
        return proved(next, metric, heaviest);
      }
      relaxed = next;
    }
    return proved(best, metric, heaviest);
  }

  private static Result proved(@Nullable Walk walk, Metric metric, double heaviest) {
    return new Result(walk, walk == null ? heaviest : metric.of(walk), true);
  }
}
