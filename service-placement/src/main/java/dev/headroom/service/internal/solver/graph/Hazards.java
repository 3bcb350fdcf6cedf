package dev.headroom.service.internal.solver.graph;

import dev.headroom.service.model.Link;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Numbers the <i>hazards</i> of a network, which are what a walk and its backup may not share: each
 * link, in both its directions, and each risk.
 */
public final class Hazards {
  private final Topology topology;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final List<List<Integer>> resources = new ArrayList<>();
  private final int[][] ofResource;

  Hazards(Topology topology) {
    this.topology = topology;
    ofResource = new int[topology.resources().count()][0];
    for (int resource = 0; resource < topology.resources().ofNode(0); resource++) {
      Link link = topology.resources().link(resource);
      int[] hazards = new int[link.risks().size() + 1];
      hazards[0] = expose(resource, "link '" + link.name() + "'");
      for (int risk = 1; risk < hazards.length; risk++) {
        hazards[risk] = expose(resource, "risk '" + link.risks().get(risk - 1) + "'");
      }
      ofResource[resource] = hazards;
    }
  }

  private int expose(int resource, String name) {
    int hazard = numbers.computeIfAbsent(name, unused -> names.size());
    if (hazard == names.size()) {
      names.add(name);
      resources.add(new ArrayList<>());
    }
    resources.get(hazard).add(resource);
    return hazard;
  }

  /** Returns the hazards to which a walk is exposed. */
  public BitSet of(Walk walk) {
    BitSet hazards = new BitSet();
    for (int move : walk.moves()) {
      for (int hazard : ofResource[topology.resource(move)]) {
        hazards.set(hazard);
      }
    }
    return hazards;
  }

  /** Changes residual capacities so that nothing fits, not even 0, on the links of a hazard. */
  public void close(int hazard, long[] residual) {
    for (int resource : resources.get(hazard)) {
      residual[resource] = -1;
    }
  }

  /** Returns a hazard in words. */
  public String name(int hazard) {
    return names.get(hazard);
  }
}
