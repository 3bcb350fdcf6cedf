package dev.headroom.service.internal.solver;

import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.model.NetworkState.History;

/** An algorithm that decides one demand, all of whose services have hosts. It reserves nothing. */
interface Router {
  /** Decides a new demand, given the room by resource, which it leaves as it was. */
  Decision admit(Demand demand, long[] room);

  /** Decides a demand that was being carried until a failure hit it. */
  default Decision reroute(Demand demand, long[] room) {
    return admit(demand, room);
  }

  /** Hears that a connection has left of its own accord. */
  default void departed() {}

  /** Returns what it remembers of past demands. */
  default History history() {
    return History.NONE;
  }
}
