package dev.headroom.grid.model;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Require;
import java.util.Optional;

/**
 * What one request pays in place of the resource's price. Of those that apply, the first of these
 * holds: the one that names resource and level, the resource, the level, or neither.
 *
 * @param request who pays it
 * @param resource where it applies; empty for everywhere
 * @param level the level at which it applies; empty for all
 * @param price the revenue of one unit for one second. A plain price holds for every type
 */
public record Price(
    String request, Optional<String> resource, Optional<Amount> level, Amount price) {
  /** Refuses a blank name. */
  public Price {
    Require.name(request, "price's request");
    requireNonNull(resource, "resource");
    requireNonNull(level, "level");
    requireNonNull(price, "price");
  }

  /** Returns a request's price on every resource and at every level. */
  public static Price of(String request, double price) {
    Require.nonNegative(price, "price", request);
    return new Price(request, Optional.empty(), Optional.empty(), Amount.of(price));
  }

  /** Returns this price for one resource only. */
  public Price withResource(String name) {
    return new Price(request, Optional.of(name), level, price);
  }

  /** Returns this price for one level only. */
  public Price withLevel(Amount amount) {
    return new Price(request, resource, Optional.of(amount), price);
  }
}
