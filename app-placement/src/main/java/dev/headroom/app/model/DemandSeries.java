package dev.headroom.app.model;

import dev.headroom.common.solve.Require;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A problem and its demand over many control cycles.
 *
 * @param problem the machines, the applications and the placement before the first cycle
 * @param demand the changes of demand. Each cycle that it names is run, in rising order
 */
public record DemandSeries(PlacementProblem problem, List<Demand> demand) {
  /** Refuses unknown applications, and two demands for one application in one cycle. */
  public DemandSeries {
    demand = List.copyOf(demand);
    Set<String> names =
        Require.uniqueNames(problem.applications(), Application::name, "application");
    Map<Integer, Set<String>> seen = new HashMap<>();
    for (Demand entry : demand) {
      Require.known(entry.application(), names, "application", "The demand");
      Require.that(
          seen.computeIfAbsent(entry.cycle(), cycle -> new HashSet<>()).add(entry.application()),
          "Cycle %d has two demands for '%s'. Remove one of them.",
          entry.cycle(),
          entry.application());
    }
  }

  /** Returns the problem under this demand. */
  public static DemandSeries of(PlacementProblem problem, List<Demand> demand) {
    return new DemandSeries(problem, demand);
  }
}
