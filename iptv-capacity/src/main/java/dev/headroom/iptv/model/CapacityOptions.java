package dev.headroom.iptv.model;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Budget;
import dev.headroom.common.solve.Require;
import dev.headroom.common.solve.SolveOptions;

/**
 * What to minimise, under which rules, and how.
 *
 * @param cost what to minimise
 * @param requestsPerServer how many requests one server serves in a slot
 * @param overrun whether work may run past the last slot, as far as its deadline
 * @param algorithm how to find the plan
 * @param budget how long the solve may work
 * @param terms how servers work, start and are billed
 */
public record CapacityOptions(
    Cost cost,
    int requestsPerServer,
    boolean overrun,
    CapacityAlgorithm algorithm,
    Budget budget,
    ServerTerms terms)
    implements SolveOptions<CapacityOptions> {

  /** Refuses a server that serves nothing, or that has two rates. */
  public CapacityOptions {
    requireNonNull(cost, "cost");
    requireNonNull(algorithm, "algorithm");
    requireNonNull(budget, "budget");
    Require.that(
        requestsPerServer > 0, "Requests per server is %d. Give 1 or more.", requestsPerServer);
    Require.that(
        terms.rate().isEmpty() || requestsPerServer == 1,
        "A server has both a rate and %d requests a slot. Give one of the two.",
        requestsPerServer);
  }

  /** Makes options for servers that start at once and for free. */
  public CapacityOptions(
      Cost cost,
      int requestsPerServer,
      boolean overrun,
      CapacityAlgorithm algorithm,
      Budget budget) {
    this(cost, requestsPerServer, overrun, algorithm, budget, ServerTerms.defaults());
  }

  /**
   * Returns options that minimise the peak exactly, with one request per server and all work done
   * by the last slot.
   */
  public static CapacityOptions defaults() {
    return new CapacityOptions(Cost.peak(), 1, false, CapacityAlgorithm.EXACT, Budget.defaults());
  }

  /** Returns these options with another cost. */
  public CapacityOptions withCost(Cost newCost) {
    return new CapacityOptions(newCost, requestsPerServer, overrun, algorithm, budget, terms);
  }

  /** Returns these options with servers that each serve this many requests in a slot. */
  public CapacityOptions withRequestsPerServer(int requests) {
    return new CapacityOptions(cost, requests, overrun, algorithm, budget, terms);
  }

  /** Returns these options with work past the last slot allowed or not. */
  public CapacityOptions withOverrun(boolean allowed) {
    return new CapacityOptions(cost, requestsPerServer, allowed, algorithm, budget, terms);
  }

  /** Returns these options with another algorithm. */
  public CapacityOptions withAlgorithm(CapacityAlgorithm newAlgorithm) {
    return new CapacityOptions(cost, requestsPerServer, overrun, newAlgorithm, budget, terms);
  }

  /** Returns these options with other terms for the servers. */
  public CapacityOptions withTerms(ServerTerms newTerms) {
    return new CapacityOptions(cost, requestsPerServer, overrun, algorithm, budget, newTerms);
  }

  /** Returns what one server does: the rate of the terms, or else the requests per server. */
  public ServerRate rate() {
    return terms.rate().orElseGet(() -> new ServerRate(requestsPerServer, 1));
  }

  @Override
  public CapacityOptions withBudget(Budget newBudget) {
    return new CapacityOptions(cost, requestsPerServer, overrun, algorithm, newBudget, terms);
  }
}
