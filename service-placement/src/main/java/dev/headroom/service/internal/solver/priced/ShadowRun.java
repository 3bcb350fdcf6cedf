package dev.headroom.service.internal.solver.priced;

import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.model.NetworkState.Connection;
import dev.headroom.service.model.PricingEvidence.Difference;
import dev.headroom.service.model.Step;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The network as another policy would have filled it.
 *
 * <p>Only its differences from the real network are kept, so it follows failures and edits by
 * itself, and costs nothing while both decide alike. Nobody releases a request that was really
 * rejected, and there is no clock. Such a connection therefore ends together with the next one that
 * is really admitted, whose lifetime stands in for its own.
 */
final class ShadowRun {
  private record Load(Demand demand, Walk walk, boolean inShadow) {}

  private final Topology topology;

  /** The differences, by the real connection that they end with. */
  private final Map<String, List<Load>> loads = new LinkedHashMap<>();

  /** The differences that will end with the next connection to be admitted. */
  private final List<Load> waiting = new ArrayList<>();

  /** How much more of each resource is free here than in the real network. */
  private final long[] surplus;

  private final long[] residual;

  /** Resumes a run, without the differences that the network no longer has a walk for. */
  ShadowRun(Topology topology, List<Difference> saved) {
    this.topology = topology;
    surplus = new long[topology.resources().count()];
    residual = new long[topology.resources().count()];
    for (Difference difference : saved) {
      Load load = restored(difference);
      if (load != null) {
        add(load, difference.endsWith().map(this::endingWith).orElse(waiting));
      }
    }
  }

  private @Nullable Load restored(Difference difference) {
    Connection connection = difference.connection();
    try {
      Demand demand = new Demand(topology, connection.request());
      Walk walk = Walk.of(topology, demand.source(), connection.steps());
      if (walk != null && connection.backup().isPresent()) {
        Walk backup = Walk.of(topology, demand.source(), connection.backup().get());
        walk = backup == null ? null : walk.withBackup(backup);
      }
      return walk == null ? null : new Load(demand, walk, difference.inShadow());
    } catch (InvalidProblemException endRemoved) {
      return null;
    }
  }

  /** Returns the residual capacities here, which are the very array given if nothing differs. */
  long[] residual(long[] real) {
    if (loads.isEmpty() && waiting.isEmpty()) {
      return real;
    }
    for (int resource = 0; resource < real.length; resource++) {
      long free =
          Math.min(topology.resources().capacity(resource), real[resource] + surplus[resource]);
      residual[resource] = real[resource] < 0 ? real[resource] : Math.max(0, free);
    }
    return residual;
  }

  /** Records the walks that a demand got here and in the real network, where null is none. */
  void decided(Demand demand, @Nullable Walk here, @Nullable Walk real) {
    if (!Objects.equals(here, real)) {
      if (here != null) {
        add(new Load(demand, here, true), waiting);
      }
      if (real != null) {
        add(new Load(demand, real, false), waiting);
      }
    }
    if (real != null && !waiting.isEmpty()) {
      endingWith(demand.request().name()).addAll(waiting);
      waiting.clear();
    }
  }

  /** Ends the differences that last as long as a real connection's walk. */
  void ended(String connection) {
    List<Load> ending = loads.remove(connection);
    if (ending != null) {
      ending.forEach(load -> shift(load, !load.inShadow()));
    }
  }

  private List<Load> endingWith(String connection) {
    return loads.computeIfAbsent(connection, unused -> new ArrayList<>());
  }

  private void add(Load load, List<Load> group) {
    group.add(load);
    shift(load, load.inShadow());
  }

  private void shift(Load load, boolean reserve) {
    if (reserve) {
      load.demand().reserve(load.walk(), surplus);
    } else {
      load.demand().release(load.walk(), surplus);
    }
  }

  List<Difference> differences() {
    List<Difference> all = new ArrayList<>();
    loads.forEach((name, group) -> group.forEach(load -> all.add(saved(load, Optional.of(name)))));
    waiting.forEach(load -> all.add(saved(load, Optional.empty())));
    return all;
  }

  private static Difference saved(Load load, Optional<String> endsWith) {
    Optional<List<Step>> backup = Optional.ofNullable(load.walk().backup()).map(Walk::steps);
    Connection connection = new Connection(load.demand().request(), load.walk().steps(), backup);
    return new Difference(connection, load.inShadow(), endsWith);
  }
}
