package dev.headroom.iptv.internal.cli;

import dev.headroom.frontend.internal.Stored;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.Cost;
import dev.headroom.iptv.model.ServerTerms;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that shape a plan's rules and cost. */
final class RuleFlags {
  @Option(
      names = "--cost",
      paramLabel = "COST",
      description =
          "What to minimise: peak, linear, piecewise:K,c, exp, power:P, or"
              + " tiers:0=PRICE,ABOVE=PRICE,... Default: peak, or linear with a start cost, a start lag or a reserved price.")
  @Stored("cost")
  private @Nullable String cost;

  @Option(
      names = "--requests-per-server",
      paramLabel = "N",
      description = "How many requests one server serves in a slot. Default: 1.")
  @Stored("requests_per_server")
  private @Nullable Integer requestsPerServer;

  @Option(
      names = "--overrun",
      description = "Let work run past the last slot, as far as its deadline.")
  @Stored("overrun")
  private @Nullable Boolean overrun;

  @Option(
      names = "--start-cost",
      paramLabel = "C",
      description = "What each start of a server costs, counting from --running (default: 0).")
  @Stored("start_cost")
  private @Nullable Double startCost;

  @Option(
      names = "--max-changes",
      paramLabel = "N",
      description = "How often the number of servers may change after the first slot.")
  @Stored("max_changes")
  private @Nullable Integer maxChanges;

  @Option(
      names = "--reserved-price",
      paramLabel = "P",
      description =
          "What a reserved server costs in every slot, used or not. The plan says how many to"
              + " reserve.")
  @Stored("reserved_price")
  private @Nullable Double reservedPrice;

  /** Returns the options, given how the servers work and start. */
  CapacityOptions options(ServerTerms servers) {
    ServerTerms terms = startCost == null ? servers : servers.withStartCost(startCost);
    terms = maxChanges == null ? terms : terms.withMaxChanges(maxChanges);
    terms = reservedPrice == null ? terms : terms.withReservedPrice(reservedPrice);
    Cost usual = terms.addsToBill() || startCost != null ? Cost.linear() : Cost.peak();
    return CapacityOptions.defaults()
        .withTerms(terms)
        .withCost(cost == null ? usual : Cost.parse(cost))
        .withRequestsPerServer(requestsPerServer == null ? 1 : requestsPerServer)
        .withOverrun(overrun != null && overrun);
  }

  boolean namesCost() {
    return cost != null;
  }

  /** Returns flags that spell out these options, so that result.json records the defaults too. */
  static RuleFlags of(CapacityOptions options) {
    RuleFlags flags = new RuleFlags();
    flags.cost = options.cost().label();
    flags.requestsPerServer = options.requestsPerServer();
    flags.overrun = options.overrun();
    ServerTerms terms = options.terms();
    flags.startCost = terms.startCost() > 0 ? terms.startCost() : null;
    flags.maxChanges = terms.maxChanges().isPresent() ? terms.maxChanges().getAsInt() : null;
    flags.reservedPrice =
        terms.reservedPrice().isPresent() ? terms.reservedPrice().getAsDouble() : null;
    return flags;
  }

  /** Returns what the objective is called under a cost. */
  static String objectiveName(Cost cost) {
    if (cost instanceof Cost.Peak) {
      return "peak servers";
    }
    return cost instanceof Cost.Exponential ? "logarithm of the cost" : "cost";
  }
}
