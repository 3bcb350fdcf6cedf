package dev.headroom.service.internal.solver;

import dev.headroom.common.solve.FixedPoint;
import dev.headroom.service.internal.solver.graph.CutFinder;
import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.ExactSearch;
import dev.headroom.service.internal.solver.graph.LayeredSearch;
import dev.headroom.service.internal.solver.graph.Metric;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.model.Rejection;
import dev.headroom.service.model.Rejection.Cause;
import dev.headroom.service.model.Request;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Says why a demand has no walk. Each reason is worded {@code kind: detail}. */
public final class Diagnosis {
  private final Topology topology;
  private final Metric delays;
  private final LayeredSearch search;
  private final CutFinder cuts;
  private final long[] unlimited;
  private final @Nullable String[] names;

  /** Prepares for one network, and one thread at a time. */
  public Diagnosis(Topology topology, Metric delays) {
    this.topology = topology;
    this.delays = delays;
    search = new LayeredSearch(topology);
    cuts = new CutFinder(topology);
    unlimited = new long[topology.resources()];
    Arrays.fill(unlimited, Long.MAX_VALUE);
    names = new String[topology.resources()];
  }

  /** Returns whether a test much cheaper than a search proves that the demand has no walk. */
  public boolean blocked(Demand demand, long[] room) {
    return demand.unhostedLayer() != Topology.NONE
        || downEnd(demand, room) != Topology.NONE
        || starvedLayer(demand, room) != Topology.NONE
        || cuts.parted(demand, room);
  }

  /** Returns the decision that a search for the least delay has led to. */
  public Decision decide(Demand demand, long[] room, ExactSearch.Result result) {
    Walk walk = result.walk();
    return walk != null
        ? Decision.take(walk, result.proved())
        : Decision.reject(explain(demand, room, result.proved()), result.proved());
  }

  /** Returns why a demand found no walk, given whether it is proved that none exists. */
  public Rejection explain(Demand demand, long[] room, boolean proved) {
    Request request = demand.request();
    if (demand.unhostedLayer() != Topology.NONE) {
      String service = request.chain().get(demand.unhostedLayer());
      return reject(Cause.NO_HOST, "no host: no node hosts the service '", service, "'");
    }
    Walk ideal = search.relaxed(demand, unlimited, delays, Double.POSITIVE_INFINITY);
    if (ideal == null) {
      return reject(
          Cause.UNREACHABLE,
          "unreachable: no links lead from '",
          request.source(),
          demand.length() == 0 ? "' to '" : "' through its services to '",
          request.target(),
          "'");
    }
    if (ideal.delay() > demand.delayLimit()) {
      return reject(
          Cause.DELAY_LIMIT,
          "delay limit: the fastest route costs ",
          FixedPoint.text(ideal.cost()),
          ", above the limit of ",
          FixedPoint.text(request.maxDelay().orElseThrow()));
    }
    return obstacle(demand, room, ideal, proved);
  }

  /** Returns what stands in the way of the idle network's best walk, and of all others. */
  private Rejection obstacle(Demand demand, long[] room, Walk ideal, boolean proved) {
    int downEnd = downEnd(demand, room);
    if (downEnd != Topology.NONE) {
      return lacking(downEnd, room, "");
    }
    int starved = starvedLayer(demand, room);
    if (starved != Topology.NONE) {
      int[] hostAt = topology.hostAt(demand.service(starved));
      return lacking(
          firstResource(ideal, move -> hostAt[topology.head(move)] == move),
          room,
          String.join(
              "", ", and no other host of '", demand.request().chain().get(starved), "' has room"));
    }
    if (cuts.parted(demand, room)) {
      return lacking(
          firstResource(ideal, cuts::crossesCut), room, ", and no way round it has room");
    }
    int overused = demand.overused(ideal, room);
    if (overused == Topology.NONE) {
      return reject(Cause.NOT_FOUND, "not found: the algorithm missed a route that fits");
    }
    if (!proved) {
      return lacking(overused, room, ", and the search found no other route (unproved)");
    }
    return lacking(
        overused,
        room,
        demand.request().maxDelay().isPresent()
            ? ", and no other route fits within the delay limit"
            : ", and no other route fits");
  }

  /** Returns the rejection for want of one resource, with words to end the sentence. */
  Rejection lacking(int resource, long[] room, String ending) {
    String name = name(resource);
    if (room[resource] == Ledger.DOWN) {
      return reject(Cause.DOWN, "down: ", name, " is down", ending);
    }
    String fault = room[resource] == topology.capacity(resource) ? " is too small" : " is full";
    return topology.isNode(resource)
        ? reject(Cause.NODE_FULL, "node full: ", name, fault, ending)
        : reject(Cause.LINK_FULL, "link full: ", name, fault, ending);
  }

  String name(int resource) {
    String name = names[resource];
    if (name == null) {
      name = topology.element(resource).toString();
      names[resource] = name;
    }
    return name;
  }

  private static Rejection reject(Cause cause, String... words) {
    return new Rejection(cause, String.join("", words));
  }

  private int firstResource(Walk walk, IntPredicate wanted) {
    int index = 0;
    while (!wanted.test(walk.moves()[index])) {
      index++;
    }
    return topology.resource(walk.moves()[index]);
  }

  private int downEnd(Demand demand, long[] room) {
    int source = topology.nodeResource(demand.source());
    int target = topology.nodeResource(demand.target());
    if (room[source] == Ledger.DOWN) {
      return source;
    }
    return room[target] == Ledger.DOWN ? target : Topology.NONE;
  }

  /** Returns the first layer whose service has no host with room, or NONE. */
  private int starvedLayer(Demand demand, long[] room) {
    for (int layer = 0; layer < demand.length(); layer++) {
      int[] hosts = topology.hosts(demand.service(layer));
      int index = 0;
      while (index < hosts.length && !demand.fits(hosts[index], room)) {
        index++;
      }
      if (index == hosts.length) {
        return layer;
      }
    }
    return Topology.NONE;
  }
}
