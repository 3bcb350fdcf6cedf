package dev.headroom.iptv.model;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Require;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * How real servers work, start and are billed. Times are in slots.
 *
 * @param rate what a server does, in place of {@link CapacityOptions#requestsPerServer}
 * @param startCost what each start of a server costs
 * @param startLag for how many slots a server is paid before it is ready
 * @param running how many servers are ready before the first slot
 * @param step the ready servers may change only in every so many slots, counted from the first
 * @param maxChanges the most slots whose ready servers differ from those of the slot before. The
 *     first slot is not counted
 * @param reservedPrice what a reserved server costs in every slot, used or not. Only the servers
 *     beyond the reserved ones then pay the slot's price
 */
public record ServerTerms(
    Optional<ServerRate> rate,
    double startCost,
    int startLag,
    long running,
    int step,
    OptionalInt maxChanges,
    OptionalDouble reservedPrice) {

  /** Refuses negative numbers, and a step of no length. */
  public ServerTerms {
    requireNonNull(rate, "rate");
    Require.nonNegative(startCost, "start cost", "a server");
    Require.that(startLag >= 0, "The start lag is %d slots. Give 0 or more.", startLag);
    Require.that(running >= 0, "%d servers are running. Give 0 or more.", running);
    Require.that(step > 0, "The step is %d slots. Give 1 or more.", step);
    Require.that(
        maxChanges.orElse(0) >= 0,
        "The most changes are %d. Give 0 or more.",
        maxChanges.orElse(0));
    Require.nonNegative(reservedPrice.orElse(0), "reserved price", "a server");
  }

  /** Returns the terms of servers that start at once and for free, in any slot. */
  public static ServerTerms defaults() {
    return new ServerTerms(
        Optional.empty(), 0, 0, 0, 1, OptionalInt.empty(), OptionalDouble.empty());
  }

  /** Returns these terms with another rate. */
  public ServerTerms withRate(ServerRate newRate) {
    return new ServerTerms(
        Optional.of(newRate), startCost, startLag, running, step, maxChanges, reservedPrice);
  }

  /** Returns these terms with a cost for each start. */
  public ServerTerms withStartCost(double cost) {
    return new ServerTerms(rate, cost, startLag, running, step, maxChanges, reservedPrice);
  }

  /** Returns these terms with servers that take so many slots to start. */
  public ServerTerms withStartLag(int slots) {
    return new ServerTerms(rate, startCost, slots, running, step, maxChanges, reservedPrice);
  }

  /** Returns these terms with so many servers ready before the first slot. */
  public ServerTerms withRunning(long servers) {
    return new ServerTerms(rate, startCost, startLag, servers, step, maxChanges, reservedPrice);
  }

  /** Returns these terms with changes only in every so many slots. */
  public ServerTerms withStep(int slots) {
    return new ServerTerms(rate, startCost, startLag, running, slots, maxChanges, reservedPrice);
  }

  /** Returns these terms with a limit on changes. */
  public ServerTerms withMaxChanges(int changes) {
    return new ServerTerms(
        rate, startCost, startLag, running, step, OptionalInt.of(changes), reservedPrice);
  }

  /** Returns these terms with servers on offer for reservation, at this price a slot. */
  public ServerTerms withReservedPrice(double price) {
    return new ServerTerms(
        rate, startCost, startLag, running, step, maxChanges, OptionalDouble.of(price));
  }

  /** Returns whether anything is billed beside each slot's ready servers. */
  public boolean addsToBill() {
    return startCost > 0 || startLag > 0 || reservedPrice.isPresent();
  }

  /** Returns whether a slot's servers can be chosen and billed without regard to other slots'. */
  public boolean leavesSlotsFree() {
    return !addsToBill() && step == 1 && maxChanges.isEmpty();
  }
}
