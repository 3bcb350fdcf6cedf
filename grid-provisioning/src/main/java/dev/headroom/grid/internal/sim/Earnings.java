package dev.headroom.grid.internal.sim;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.Price;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import dev.headroom.grid.model.Share;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What requests pay a second, in the model's own amounts. */
final class Earnings {
  private final Map<String, Resource> resources;
  private final Map<String, List<Price>> prices;

  Earnings(ProvisioningProblem problem) {
    resources = Maps.uniqueIndex(problem.resources(), Resource::name);
    prices = problem.prices().stream().collect(Collectors.groupingBy(Price::request));
  }

  static double unitPrice(Amount price, String type) {
    return price.isPlain() ? price.total() : price.get(type);
  }

  List<Price> pricesOf(String request) {
    return prices.getOrDefault(request, List.of());
  }

  Resource resource(String name) {
    return requireNonNull(resources.get(name));
  }

  /** Returns the revenue a second of a request that holds these shares. */
  double rate(Request request, List<Share> shares) {
    double rate = 0;
    for (Share share : shares) {
      Amount price = price(request, share.resource(), shares);
      for (String type : share.amount().types()) {
        rate += unitPrice(price, type) * share.amount().get(type);
      }
    }
    return rate;
  }

  /** Returns the index of the level that these shares add up to. */
  static int level(Request request, List<Share> shares) {
    double held = 0;
    for (Share share : shares) {
      held += share.amount().total();
    }
    List<Amount> levels = request.levels();
    int level = 0;
    while (level + 1 < levels.size()
        && held > (levels.get(level).total() + levels.get(level + 1).total()) / 2) {
      level++;
    }
    return level;
  }

  private Amount price(Request request, String resource, List<Share> shares) {
    List<Price> own = pricesOf(request.name());
    if (own.isEmpty()) {
      return resource(resource).price();
    }
    Amount level = request.levels().get(level(request, shares));
    return own.stream()
        .filter(
            price ->
                price.resource().orElse(resource).equals(resource)
                    && price.level().orElse(level).equals(level))
        .max(
            Comparator.comparing((Price price) -> price.resource().isPresent())
                .thenComparing(price -> price.level().isPresent()))
        .map(Price::price)
        .orElse(resource(resource).price());
  }
}
