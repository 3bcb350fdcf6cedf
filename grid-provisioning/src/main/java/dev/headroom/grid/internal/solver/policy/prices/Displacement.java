package dev.headroom.grid.internal.solver.policy.prices;

import com.google.common.collect.Iterables;
import dev.headroom.grid.internal.solver.cluster.Cluster;
import dev.headroom.grid.internal.solver.cluster.Host;
import dev.headroom.grid.internal.solver.cluster.Part;
import dev.headroom.grid.internal.solver.cluster.Tenant;
import dev.headroom.grid.internal.solver.cluster.Units;
import java.util.Arrays;
import java.util.List;

/**
 * The price at which one newcomer earns as much in a market as it is expected to displace.
 *
 * <p>This is Littlewood's rule (1972), taken over the newcomer's stay. At some times ahead, the
 * known ends of the tenants give the room, and the market gives the chance that requests of each
 * tier or above will want it. The newcomer gains for the time in which nobody who pays as much
 * would have used its room, at its higher levels too. It loses the difference in price for the time
 * in which a dearer request would have. If it causes one to be refused, it also loses that one's
 * stay, unless such requests are so many that another soon takes the place.
 *
 * <p>Traffic that has been seen for only a few stays may end before the newcomer does, who then has
 * the room to itself. So each chance is a mean over futures in which the traffic ends sooner, later
 * or never. These differ only for a stay that is long beside the traffic's age.
 *
 * <p>It takes O(tiers × times + tenants on the market's hosts) for each type.
 */
final class Displacement {

  /** The times ahead that are looked at. More follow the departures closer, and take longer. */
  private static final int TIMES = 10;

  /**
   * The room on each further host that is taken to be unusable, as a share of a typical request.
   * More protects large requests from scattered room, and leaves more idle.
   */
  private static final double SCRAP = 0.2;

  /**
   * The same for the first host, and half of it at any later time: requests come in lumps, and so
   * lack room before it is used up. More earns more at a light load, and less under overload.
   */
  private static final double LUMP = 0.5;

  /**
   * The chance that room runs out at some time, over the chance at the worst single time. It is up
   * to 2 for a random walk. More keeps more room idle.
   */
  private static final double FIRST_PASSAGE = 1.5;

  /**
   * For how many times its age the traffic goes on, in the futures in which it ends. Each is as
   * likely as that it never ends. Earlier ends earn more from short runs, and less while long ones
   * are young.
   */
  private static final double[] ENDINGS = {0.1, 1};

  private final Market market;
  private final Tenant tenant;
  private final double now;
  private final double frequency;

  /** The seconds ahead that are looked at, and how many seconds of the stay each stands for. */
  private final double[] ahead = new double[TIMES];

  private final double[] seconds = new double[TIMES];

  /**
   * Prepares to look at a tenant's stay.
   *
   * @param frequency how often a second each of the market's offers recurs
   */
  Displacement(Cluster cluster, Market market, Tenant tenant, double frequency) {
    this.market = market;
    this.tenant = tenant;
    this.frequency = frequency;
    now = cluster.now();
    double lead = Math.max(0, tenant.request().start() - now);
    double stay = Math.min(market.horizon, Math.min(tenant.duration(), tenant.end() - now));
    // Room is shortest before the first departures, so the times lie closest there.
    for (int k = 0; k < TIMES; k++) {
      double from = stay * Math.pow((double) k / TIMES, 3);
      double until = stay * Math.pow((k + 1.0) / TIMES, 3);
      ahead[k] = lead + (from + until) / 2;
      seconds[k] = until - from;
    }
  }

  /** Returns the least markup that pays, by the type that asks the highest. */
  double threshold() {
    double threshold = 0;
    long[] minimum = tenant.minimum();
    double usualRate = Units.dot(minimum, market.usual);
    for (int type = 0; type < minimum.length; type++) {
      if (minimum[type] > 0 && market.capacity[type] > 0) {
        // A request that needs little of this type for what it pays displaces that much less.
        double need = minimum[type] * market.revenuePerUnit[type];
        threshold =
            Math.max(threshold, (need < usualRate ? need / usualRate : 1) * threshold(type));
      }
    }
    return threshold;
  }

  private double threshold(int type) {
    List<Market.Tier> tiers = market.tiers;
    double[][] taken = taken(type);
    double least = (double) tenant.minimum()[type];
    double above = (double) tenant.amount(highestLevel(tenant, market.hosts))[type] - least;
    double[] gain = new double[tiers.size()];
    double[] loss = new double[tiers.size()];
    for (int tier = 0; tier < tiers.size(); tier++) {
      Demand tops = tiers.get(tier).tops().get(type);
      Demand minima = tiers.get(tier).minima().get(type);
      double room = market.capacity[type] - least / 2;
      double scrap = minima.typicalAmount() * (LUMP + SCRAP * (market.hosts.size() - 1));
      double lump = minima.typicalAmount() * LUMP / 2;
      double refusal = 0;
      for (int k = 0; k < TIMES; k++) {
        double left = Math.max(0, room - taken[tiers.size()][k]);
        double upgrades = taken[tier][k] - taken[tiers.size()][k];
        double wanted =
            left < upgrades
                ? 1
                : chanceToExceed(tops, Math.max(0, left - upgrades - lump), ahead[k]);
        if (above > 0) {
          double rest = left - upgrades - (least + above) / 2;
          gain[tier] += (1 - chanceToExceed(tops, rest, ahead[k])) * seconds[k] * above / least;
        }
        gain[tier] += (1 - wanted) * seconds[k];
        loss[tier] += wanted * seconds[k];
        refusal = Math.max(refusal, chanceToExceed(minima, Math.max(0, left - scrap), ahead[k]));
      }
      double replaced =
          minima.chanceToExceed(
              Math.max(0, room - scrap), market.horizon, frequency, market.horizon);
      loss[tier] += FIRST_PASSAGE * refusal * (1 - replaced) * minima.meanStay(market.horizon);
    }
    return breakEven(gain, loss);
  }

  /** Returns the chance that a demand exceeds the room, given that the traffic may have ended. */
  private double chanceToExceed(Demand demand, double room, double time) {
    double ifEndless = demand.chanceToExceed(room, time, frequency, time);
    double sum = ifEndless;
    for (double ending : ENDINGS) {
      double lasting = ending * market.age;
      sum += lasting < time ? demand.chanceToExceed(room, time, frequency, lasting) : ifEndless;
    }
    return sum / (ENDINGS.length + 1);
  }

  /**
   * Returns the markup at which the gains of the prices below it equal the losses of those above.
   * Each tier's figures hold from the tier below up to its own markup.
   */
  private double breakEven(double[] gain, double[] loss) {
    double[] widths = new double[gain.length];
    double deficit = 0;
    for (int tier = 0; tier < widths.length; tier++) {
      widths[tier] =
          market.tiers.get(tier).markup() - (tier == 0 ? 0 : market.tiers.get(tier - 1).markup());
      deficit += widths[tier] * loss[tier];
    }
    double markup = 0;
    for (int tier = 0; tier < widths.length && deficit > 0; tier++) {
      double slope = gain[tier] + loss[tier];
      markup += Math.min(widths[tier], deficit / slope);
      deficit -= widths[tier] * slope;
    }
    return markup;
  }

  /**
   * Returns, by tier and time, what the admitted tenants claim: their floors, and their top levels
   * if they pay that tier's price. One more row has the floors alone.
   */
  private double[][] taken(int type) {
    int tiers = market.tiers.size();
    double[][] taken = new double[tiers + 1][TIMES];
    for (Host host : market.hosts) {
      for (Part part : Iterables.concat(host.running(), host.reserved())) {
        Tenant other = part.tenant();
        double floor = (double) part.floor()[type];
        double upgrade =
            other.minimum()[type] > 0
                ? floor
                        * other.amount(highestLevel(other, List.of(host)))[type]
                        / other.minimum()[type]
                    - floor
                : 0;
        int tier = upgrade > 0 ? tierOf(other, host) : 0;
        for (int k = 0; k < TIMES && now + ahead[k] < other.end(); k++) {
          if (other.request().start() <= now + ahead[k]) {
            taken[tiers][k] += floor;
            taken[tier][k] += upgrade;
          }
        }
      }
    }
    double[] sum = taken[tiers];
    for (int tier = tiers - 1; tier >= 0; tier--) {
      double[] above = sum;
      double[] own = taken[tier];
      Arrays.setAll(own, k -> own[k] + above[k]);
      sum = own;
    }
    return taken;
  }

  /** Returns the highest level for which one of the hosts is large enough, or else the lowest. */
  static int highestLevel(Tenant tenant, Iterable<Host> hosts) {
    for (int level = tenant.topLevel(); level > 0; level--) {
      for (Host host : hosts) {
        if (tenant.request().splittable() || host.hasCapacity(tenant.amount(level))) {
          return level;
        }
      }
    }
    return 0;
  }

  /** Returns the tier that is nearest to what a tenant pays at its top level. */
  private int tierOf(Tenant other, Host host) {
    int top = other.topLevel();
    double[] prices =
        other.tariff().isStandard() ? market.standard : other.tariff().unitPrices(host, top);
    double markup = Market.markup(other.amount(top), prices, market.usual);
    int tier = market.tiers.size() - 1;
    while (tier > 0
        && 2 * markup < market.tiers.get(tier).markup() + market.tiers.get(tier - 1).markup()) {
      tier--;
    }
    return tier;
  }
}
