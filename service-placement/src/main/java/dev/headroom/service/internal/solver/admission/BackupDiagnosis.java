package dev.headroom.service.internal.solver.admission;

import dev.headroom.common.solve.FixedPoint;
import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.ExactSearch;
import dev.headroom.service.internal.solver.graph.Metric;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.model.Rejection;
import dev.headroom.service.model.Rejection.Cause;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/** Explains why a protected demand, which has a walk on the idle network, gets no pair of them. */
final class BackupDiagnosis {

  /**
   * The steps that each search for a reason may take. More would find the exact reason more often,
   * but slow down every hard rejection.
   */
  private static final long STEPS = 200_000;

  private final Diagnosis diagnosis;
  private final ExactSearch search;
  private final long[] unlimited;

  BackupDiagnosis(Topology topology, Metric delays, Diagnosis diagnosis) {
    this.diagnosis = diagnosis;
    search = new ExactSearch(topology, delays, STEPS, () -> false);
    unlimited = new long[topology.resources().count()];
    Arrays.fill(unlimited, Long.MAX_VALUE);
  }

  /**
   * Returns the reason. What no capacity would mend goes first.
   *
   * @param idleWalk the fastest walk on the idle network
   * @param noWalk gives the reason if not even one walk fits
   */
  Rejection explain(
      Demand demand, long[] residual, Walk idleWalk, boolean proved, Supplier<Rejection> noWalk) {
    ExactSearch.Result idle = search.fastest(demand, unlimited);
    Walk idlePair = idle.walk();
    if (idlePair == null && idle.proved()) {
      return unprotectable(demand, idleWalk);
    }
    Demand single = demand.unprotected();
    if (diagnosis.blocked(single, residual) || search.fastest(single, residual).walk() == null) {
      return noWalk.get();
    }
    int overused = idlePair == null ? Topology.NONE : demand.overused(idlePair, residual);
    if (idlePair == null || overused == Topology.NONE) {
      return new Rejection(
          Cause.NOT_FOUND,
          proved
              ? "no backup: a route fits, but no two that share no link and no risk"
              : "not found: the search found no route with a backup (unproved)");
    }
    String within = demand.request().maxDelay().isPresent() ? " within the delay limit" : "";
    return diagnosis.lacking(
        overused,
        demand.need(idlePair, overused),
        residual,
        proved
            ? ", and a route fits" + within + " only without a backup"
            : ", and the search found no other route with a backup (unproved)");
  }

  private Rejection unprotectable(Demand demand, Walk idleWalk) {
    Demand patient = demand.withoutDelayLimit();
    Optional<String> everywhere = unavoidable(patient, idleWalk);
    if (everywhere.isPresent()) {
      return new Rejection(
          Cause.UNREACHABLE, "no backup: every route depends on " + everywhere.get());
    }
    if (demand.request().maxDelay().isPresent()) {
      ExactSearch.Result slow = search.fastest(patient, unlimited);
      if (slow.walk() != null || !slow.proved()) {
        return new Rejection(
            Cause.DELAY_LIMIT,
            "no backup: within the delay limit of "
                + FixedPoint.text(demand.request().maxDelay().getAsDouble())
                + unavoidable(demand, idleWalk)
                    .map(hazard -> ", every route depends on " + hazard)
                    .orElse(", any two routes share a link or a risk"));
      }
    }
    return new Rejection(Cause.UNREACHABLE, "no backup: any two routes share a link or a risk");
  }

  /** Returns a link or risk of a walk that no other walk avoids. */
  private Optional<String> unavoidable(Demand demand, Walk walk) {
    for (int hazard : search.hazards().of(walk).stream().toArray()) {
      long[] without = unlimited.clone();
      search.hazards().close(hazard, without);
      if (search.fastest(demand.unprotected(), without).walk() == null) {
        return Optional.of(search.hazards().name(hazard));
      }
    }
    return Optional.empty();
  }
}
