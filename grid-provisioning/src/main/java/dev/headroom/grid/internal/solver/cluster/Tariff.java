package dev.headroom.grid.internal.solver.cluster;

import dev.headroom.common.solve.Require;
import dev.headroom.grid.model.Price;
import dev.headroom.grid.model.Request;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one request pays: its own prices where it has them, or else the host's. */
public final class Tariff {
  static final Tariff STANDARD = new Tariff(List.of());

  private static final int ANY = -1;

  private record Scope(int host, int level) {}

  private final List<Price> prices;
  private final Map<Scope, double[]> unitPrices = new HashMap<>();
  private final List<Host> namedHosts = new ArrayList<>();

  /** The prices, if one holds for all hosts and levels. That usual case then needs no look-up. */
  private double @Nullable [] flat;

  private Tariff(List<Price> prices) {
    this.prices = List.copyOf(prices);
  }

  static Tariff of(Request request, List<Price> prices, Cluster cluster) {
    if (prices.isEmpty()) {
      return STANDARD;
    }
    Tariff tariff = new Tariff(prices);
    Set<Host> named = new LinkedHashSet<>();
    for (Price price : prices) {
      Optional<Host> host = price.resource().map(cluster::host);
      host.ifPresent(named::add);
      int level = price.level().map(request.levels()::indexOf).orElse(ANY);
      Scope scope = new Scope(host.map(its -> its.number()).orElse(ANY), level);
      Require.that(
          price.request().equals(request.name())
              && price.level().isPresent() == (level >= 0)
              && tariff.unitPrices.put(scope, cluster.scales().unitPrices(price.price())) == null,
          "The price %s does not suit the request '%s'. Name that request and one of its levels, and give each price once.",
          price,
          request.name());
    }
    tariff.namedHosts.addAll(named);
    tariff.flat = prices.size() == 1 ? tariff.unitPrices.get(new Scope(ANY, ANY)) : null;
    return tariff;
  }

  public boolean isStandard() {
    return prices.isEmpty();
  }

  List<Price> prices() {
    return prices;
  }

  /** Returns the hosts on which the request has a price of its own. */
  public List<Host> namedHosts() {
    return Collections.unmodifiableList(namedHosts);
  }

  public double[] unitPrices(Host host, int level) {
    if (this == STANDARD) {
      return host.unitPrices();
    } else if (flat != null) {
      return flat;
    }
    double[] own = unitPrices.get(new Scope(host.number(), level));
    if (own == null) {
      own = unitPrices.get(new Scope(host.number(), ANY));
    }
    return own != null ? own : unitPricesElsewhere(level, host.unitPrices());
  }

  /** Returns the prices on a host that is not named, given that host's own. */
  public double[] unitPricesElsewhere(int level, double[] standard) {
    if (this == STANDARD) {
      return standard;
    }
    double[] own = unitPrices.get(new Scope(ANY, level));
    return own != null ? own : unitPrices.getOrDefault(new Scope(ANY, ANY), standard);
  }

  /** Returns a bound on the revenue a second of these levels on the allowed hosts, or on any. */
  double bestRate(long[][] levels, List<Host> allowed, double[] highestPrices) {
    double best = 0;
    for (int level = 0; level < levels.length; level++) {
      if (allowed.isEmpty()) {
        best = Math.max(best, Units.dot(levels[level], unitPricesElsewhere(level, highestPrices)));
      }
      for (Host host : allowed.isEmpty() ? namedHosts : allowed) {
        best = Math.max(best, Units.dot(levels[level], unitPrices(host, level)));
      }
    }
    return best;
  }
}
