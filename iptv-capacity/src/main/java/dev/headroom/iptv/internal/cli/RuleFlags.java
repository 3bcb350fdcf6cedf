package dev.headroom.iptv.internal.cli;

import com.google.common.primitives.Ints;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.cli.StoredResult;
import dev.headroom.frontend.document.Node;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.Cost;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that shape a plan's rules and cost. */
final class RuleFlags {
  @Option(
      names = "--cost",
      paramLabel = "COST",
      description =
          "What to minimise: peak (the default), linear, piecewise:K,c, exp, power:P, or"
              + " tiers:0=PRICE,ABOVE=PRICE,...")
  private @Nullable String cost;

  @Option(
      names = "--requests-per-server",
      paramLabel = "N",
      description = "How many requests one server serves in a slot. Default: 1.")
  private @Nullable Integer requestsPerServer;

  @Option(
      names = "--overrun",
      description = "Let work run past the last slot, as far as its deadline.")
  private @Nullable Boolean overrun;

  CapacityOptions options() {
    return CapacityOptions.defaults()
        .withCost(cost == null ? Cost.peak() : Cost.parse(cost))
        .withRequestsPerServer(requestsPerServer == null ? 1 : requestsPerServer)
        .withOverrun(overrun != null && overrun);
  }

  boolean namesCost() {
    return cost != null;
  }

  /** Takes the options that were not given from a stored plan. */
  void fillFrom(StoredResult plan) {
    if (cost == null) {
      cost = plan.option("cost").map(Node::text).orElse(null);
    }
    if (requestsPerServer == null) {
      requestsPerServer =
          plan.option("requests_per_server")
              .map(Node::wholeNumber)
              .map(Ints::saturatedCast)
              .orElse(null);
    }
    if (overrun == null) {
      overrun = plan.option("overrun").map(Node::flag).orElse(null);
    }
  }

  static void store(CapacityOptions options, Result result) {
    result
        .option("cost", options.cost().label())
        .option("requests_per_server", options.requestsPerServer())
        .option("overrun", options.overrun());
  }

  /** Returns what the objective is called under a cost. */
  static String objectiveName(Cost cost) {
    if (cost instanceof Cost.Peak) {
      return "peak servers";
    }
    return cost instanceof Cost.Exponential ? "logarithm of the cost" : "cost";
  }
}
