package dev.headroom.service.internal.solver.admission;

import dev.headroom.common.solve.FixedPoint;
import dev.headroom.service.internal.solver.graph.CutFinder;
import dev.headroom.service.internal.solver.graph.Demand;
import dev.headroom.service.internal.solver.graph.ExactSearch;
import dev.headroom.service.internal.solver.graph.LayeredSearch;
import dev.headroom.service.internal.solver.graph.Metric;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.Rejection;
import dev.headroom.service.model.Rejection.Cause;
import dev.headroom.service.model.Request;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Explains why a demand has no walk, by finding what blocks the walk that it would take on the idle
 * network. Each reason is worded {@code kind: detail}.
 */
public final class Diagnosis {
  private final Topology topology;
  private final Metric delays;
  private final LayeredSearch search;
  private final CutFinder cuts;
  private final long[] unlimited;
  private final @Nullable String[] names;
  private @Nullable BackupDiagnosis backups;

  /** Prepares for one network, and one thread at a time. */
  public Diagnosis(Topology topology, Metric delays) {
    this.topology = topology;
    this.delays = delays;
    search = new LayeredSearch(topology);
    cuts = new CutFinder(topology);
    unlimited = new long[topology.resources().count()];
    Arrays.fill(unlimited, Long.MAX_VALUE);
    names = new String[topology.resources().count()];
  }

  /** Returns whether a test much cheaper than a search proves that the demand has no walk. */
  public boolean blocked(Demand demand, long[] residual) {
    return demand.unhostedLayer() != Topology.NONE
        || downEnd(demand, residual) != Topology.NONE
        || layerWithoutHostCapacity(demand, residual) != Topology.NONE
        || cuts.disconnected(demand, residual);
  }

  /** Returns the rejection of a demand that is {@link #blocked}, or else null. */
  public @Nullable Decision ifBlocked(Demand demand, long[] residual) {
    return blocked(demand, residual)
        ? Decision.reject(explain(demand, residual, true, true), true)
        : null;
  }

  /**
   * Turns the result of a search for the least delay into a decision, with a reason if it found no
   * walk.
   */
  public Decision decide(Demand demand, long[] residual, ExactSearch.Result result) {
    Walk walk = result.walk();
    return walk != null
        ? Decision.reserve(walk, result.proved())
        : Decision.reject(explain(demand, residual, result.proved()), result.proved());
  }

  /** Returns why a demand found no walk, given whether it is proved that none exists. */
  public Rejection explain(Demand demand, long[] residual, boolean proved) {
    return explain(demand, residual, proved, false);
  }

  /** If the demand has just been found {@code blocked}, its cut need not be sought again. */
  private Rejection explain(Demand demand, long[] residual, boolean proved, boolean blocked) {
    Request request = demand.request();
    if (demand.unhostedLayer() != Topology.NONE) {
      String service = request.chain().get(demand.unhostedLayer());
      return reject(Cause.NO_HOST, "no host: no node hosts the service '", service, "'");
    }
    Walk idleWalk = search.relaxed(demand, unlimited, delays, Double.POSITIVE_INFINITY);
    if (idleWalk == null) {
      return reject(
          Cause.UNREACHABLE,
          "unreachable: no links lead from '",
          request.source(),
          demand.length() == 0 ? "' to '" : "' through its services to '",
          request.target(),
          "'");
    }
    if (idleWalk.delay() > demand.delayLimit()) {
      return reject(
          Cause.DELAY_LIMIT,
          "delay limit: the fastest route costs ",
          FixedPoint.text(idleWalk.cost()),
          ", above the limit of ",
          FixedPoint.text(request.maxDelay().orElseThrow()));
    }
    if (!demand.protect()) {
      return obstacle(demand, residual, idleWalk, proved, blocked);
    }
    if (backups == null) {
      backups = new BackupDiagnosis(topology, delays, this);
    }
    return backups.explain(
        demand,
        residual,
        idleWalk,
        proved,
        () -> obstacle(demand, residual, idleWalk, proved, blocked));
  }

  /**
   * Returns a rejection that names a resource which blocks the idle network's best walk, and says
   * why no other walk avoids the shortage.
   */
  private Rejection obstacle(
      Demand demand, long[] residual, Walk idleWalk, boolean proved, boolean blocked) {
    int downEnd = downEnd(demand, residual);
    if (downEnd != Topology.NONE) {
      return lacking(downEnd, 0, residual, "");
    }
    int fullLayer = layerWithoutHostCapacity(demand, residual);
    if (fullLayer != Topology.NONE) {
      int[] hostAt = topology.hostAt(demand.service(fullLayer));
      int host = firstMove(idleWalk, move -> hostAt[topology.head(move)] == move);
      return lacking(
          topology.resource(host),
          demand.need(host),
          residual,
          String.join(
              "",
              ", and no other host of '",
              demand.request().chain().get(fullLayer),
              "' has room"));
    }
    if (blocked || cuts.disconnected(demand, residual)) {
      int arc = firstMove(idleWalk, cuts::crossesCut);
      return lacking(
          topology.resource(arc), demand.need(arc), residual, ", and no way round it has room");
    }
    int overused = demand.overused(idleWalk, residual);
    if (overused == Topology.NONE) {
      return reject(Cause.NOT_FOUND, "not found: the algorithm missed a route that fits");
    }
    long need = demand.need(idleWalk, overused);
    if (!proved) {
      return lacking(overused, need, residual, ", and the search found no other route (unproved)");
    }
    return lacking(
        overused,
        need,
        residual,
        demand.request().maxDelay().isPresent()
            ? ", and no other route fits within the delay limit"
            : ", and no other route fits");
  }

  /**
   * Returns a rejection that blames one resource for being down, too small or full. {@code ending}
   * finishes the sentence.
   */
  public Rejection lacking(int resource, long need, long[] residual, String ending) {
    if (residual[resource] == ResidualNetwork.DOWN) {
      return reject(
          Cause.DOWN, "down: ", failed(resource, residual).toString(), " is down", ending);
    }
    String name = name(resource);
    String fault = need > topology.resources().capacity(resource) ? " is too small" : " is full";
    return topology.resources().isNode(resource)
        ? reject(Cause.NODE_FULL, "node full: ", name, fault, ending)
        : reject(Cause.LINK_FULL, "link full: ", name, fault, ending);
  }

  /** Returns the rejection of a connection that lost a resource, given why it has no new walk. */
  public Rejection lost(int resource, long[] residual, Rejection why) {
    String detail = why.reason().substring(why.reason().indexOf(": "));
    return reject(
        why.cause(), "lost to a failure of ", failed(resource, residual).toString(), detail);
  }

  /** Returns what takes a resource down: a node that has failed, or else the link itself. */
  private Element failed(int resource, long[] residual) {
    if (!topology.resources().isNode(resource)) {
      Link link = topology.resources().link(resource);
      for (String end : List.of(link.from(), link.to())) {
        if (residual[topology.resources().ofNode(topology.node(end))] == ResidualNetwork.DOWN) {
          return Element.node(end);
        }
      }
    }
    return topology.resources().element(resource);
  }

  /**
   * Returns a resource's description for a reason. It is cached, as an overload rejects many
   * requests.
   */
  public String name(int resource) {
    String name = names[resource];
    if (name == null) {
      name = topology.resources().describe(resource);
      names[resource] = name;
    }
    return name;
  }

  private static Rejection reject(Cause cause, String... words) {
    return new Rejection(cause, String.join("", words));
  }

  private static int firstMove(Walk walk, IntPredicate wanted) {
    int index = 0;
    while (!wanted.test(walk.moves()[index])) {
      index++;
    }
    return walk.moves()[index];
  }

  /** Returns the resource of the demand's source or target if that node is down, or else NONE. */
  private int downEnd(Demand demand, long[] residual) {
    int source = topology.resources().ofNode(demand.source());
    int target = topology.resources().ofNode(demand.target());
    if (residual[source] == ResidualNetwork.DOWN) {
      return source;
    }
    return residual[target] == ResidualNetwork.DOWN ? target : Topology.NONE;
  }

  /** Returns the first layer whose service has no host with enough residual capacity, or NONE. */
  private int layerWithoutHostCapacity(Demand demand, long[] residual) {
    for (int layer = 0; layer < demand.length(); layer++) {
      int[] hosts = topology.hosts(demand.service(layer));
      int index = 0;
      while (index < hosts.length && !demand.fits(hosts[index], residual)) {
        index++;
      }
      if (index == hosts.length) {
        return layer;
      }
    }
    return Topology.NONE;
  }
}
