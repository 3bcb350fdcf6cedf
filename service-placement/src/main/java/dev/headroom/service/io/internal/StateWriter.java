package dev.headroom.service.io.internal;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.NetworkState;
import dev.headroom.service.model.Node;
import dev.headroom.service.model.Position;
import dev.headroom.service.model.PricingEvidence;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.Service;
import dev.headroom.service.model.Step;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** Turns a saved state into maps and lists. */
public final class StateWriter {
  /**
   * Format 2 only adds keys to format 1. Where one is missing, the network works as it did before.
   */
  static final int FORMAT = 2;

  static final String ENGINE = "service-placement";

  private StateWriter() {}

  /** Returns the state as a document that can be written as JSON. */
  public static Map<String, Object> document(NetworkState state) {
    Network network = state.network();
    return ImmutableMap.of(
        "format", FORMAT,
        "engine", ENGINE,
        "options", options(state.options()),
        "nodes", Lists.transform(network.nodes(), StateWriter::node),
        "links", Lists.transform(network.links(), StateWriter::link),
        "services", Lists.transform(network.services(), StateWriter::service),
        "connections", Lists.transform(state.connections(), StateWriter::connection),
        "down", Lists.transform(state.down(), each -> Map.of(each.kind().label(), each.name())),
        "history", history(state.history()));
  }

  private static Map<String, Object> options(RoutingOptions options) {
    return ImmutableMap.of(
        "algorithm", options.algorithm(),
        "links", options.links(),
        "search_limit", options.searchLimit(),
        "goal", options.goal(),
        "max_utilisation", options.maxUtilisation(),
        "seed", options.budget().seed());
  }

  private static Map<String, Object> node(Node node) {
    return ImmutableMap.of(
        "node", node.name(),
        "capacity", node.capacity(),
        "longitude", node.position().map(Position::longitude),
        "latitude", node.position().map(Position::latitude));
  }

  private static Map<String, Object> link(Link link) {
    return ImmutableMap.of(
        "link",
        link.name(),
        "from",
        link.from(),
        "to",
        link.to(),
        "delay",
        link.delay(),
        "bandwidth",
        link.bandwidth(),
        "directed",
        link.directed(),
        "risks",
        link.risks());
  }

  private static Map<String, Object> service(Service service) {
    return ImmutableMap.of(
        "node", service.node(),
        "service", service.name(),
        "cost", service.cost(),
        "complexity", service.complexity());
  }

  /** Returns a connection as the document lists it. */
  public static Map<String, Object> connection(NetworkState.Connection connection) {
    Request request = connection.request();
    return ImmutableMap.<String, Object>builder()
        .put("request", request.name())
        .put("source", request.source())
        .put("target", request.target())
        .put("bandwidth", request.bandwidth())
        .put("chain", request.chain())
        .put("max_delay", request.maxDelay())
        .put("value", request.value())
        .put("start", request.start())
        .put("end", request.end())
        .put("protect", request.protect())
        .put("steps", Lists.transform(connection.steps(), StateWriter::step))
        .put("backup", connection.backup().map(steps -> Lists.transform(steps, StateWriter::step)))
        .buildOrThrow();
  }

  private static Map<String, Object> step(Step step) {
    Map<String, Object> fields = new LinkedHashMap<>();
    step.link().ifPresent(link -> fields.put("link", link));
    step.service().ifPresent(service -> fields.put("service", service));
    fields.put("node", step.node());
    return fields;
  }

  private static Map<String, Object> history(NetworkState.History history) {
    return ImmutableMap.of(
        "decisions", history.decisions(),
        "departures", history.departures(),
        "occupancy", history.occupancy(),
        "recent", Lists.transform(history.recent(), StateWriter::offer),
        "evidence", evidence(history.evidence()));
  }

  private static Map<String, Object> evidence(PricingEvidence evidence) {
    return ImmutableMap.of(
        "tallies", new TreeMap<>(evidence.tallies()),
        "exact_run", Lists.transform(evidence.exactRun(), StateWriter::difference),
        "trial_run", Lists.transform(evidence.trialRun(), StateWriter::difference),
        "trial_offers", Lists.transform(evidence.trialOffers(), StateWriter::offer));
  }

  private static Map<String, Object> difference(PricingEvidence.Difference difference) {
    return ImmutableMap.of(
        "connection", connection(difference.connection()),
        "in_shadow", difference.inShadow(),
        "ends_with", difference.endsWith());
  }

  private static Map<String, Object> offer(NetworkState.Offer offer) {
    return ImmutableMap.of("share", offer.share(), "value", offer.value());
  }
}
