package dev.headroom.grid.internal.solver.policy.adaptive;

import com.google.common.primitives.Ints;
import dev.headroom.grid.internal.solver.cluster.Cluster;
import dev.headroom.grid.internal.solver.cluster.Devices;
import dev.headroom.grid.internal.solver.cluster.Host;
import dev.headroom.grid.internal.solver.cluster.Part;
import dev.headroom.grid.internal.solver.cluster.Placement;
import dev.headroom.grid.internal.solver.cluster.Scales;
import dev.headroom.grid.internal.solver.cluster.Tenant;
import dev.headroom.grid.internal.solver.cluster.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the levels of one host's tenants for the most revenue: a multiple-choice knapsack.
 *
 * <p>It starts from the present levels, lowers the cheapest tenants until all fit, and raises the
 * dearest. Branch and bound then improves on that for a core of at most nine tenants, so the answer
 * is optimal on a host with no more, up to a limit on branches, and levels change only for a gain.
 * Amounts need not be small or whole. Parts of split tenants stay as they are. Where a type comes
 * in devices, each tenant keeps those that it has, and the answer is the best for that choice.
 */
final class LevelKnapsack {
  static final double DOES_NOT_FIT = Double.NEGATIVE_INFINITY;

  /**
   * How many tenants branch and bound decides on. A larger core packs crowded hosts better, at a
   * cost that grows exponentially.
   */
  private static final int CORE = 9;

  /**
   * The most nodes of one search. It caps a decision's time, at the risk of missing the best
   * levels.
   */
  private static final int MOST_BRANCHES = 1500;

  private static final double TOLERANCE = 1e-10;

  private final int types;
  private final Cluster cluster;
  private final List<Tenant> tenants = new ArrayList<>();
  private int[] levels = new int[CORE];
  private final long[] room;
  private final double[] unitPrices;
  private boolean standardPrices;

  /** Null if no type comes in devices. */
  private @Nullable DeviceTrial devices;

  /** For each place in the core: the tenant's index, its level on trial, its revenue by level. */
  private final int[] core = new int[CORE];

  private final int[] trial = new int[CORE];
  private final double[][] rates = new double[CORE][0];

  /** For each place in the core: the most that a higher level adds to its revenue. */
  private final double[] mostGain = new double[CORE];

  /**
   * For the core from each place on: its revenue at its minima, the most that one of them gains for
   * a unit of size, and what its tops add to its minima.
   */
  private final double[] floorRateFrom = new double[CORE + 1];

  private final double[] slopeFrom = new double[CORE + 1];
  private final long[][] growthFrom;
  private int coreSize;
  private double bestCoreRate;
  private int branches;

  LevelKnapsack(Cluster cluster) {
    this.cluster = cluster;
    types = cluster.typeCount();
    unitPrices = new double[types];
    room = new long[types];
    growthFrom = new long[CORE + 1][types];
  }

  /**
   * Returns the revenue per second that the host's unsplit tenants would earn at their best levels
   * if one tenant left and another came, or {@link #DOES_NOT_FIT}. The cluster is not changed.
   */
  double pack(Host host, @Nullable Tenant leaving, @Nullable Tenant coming) {
    load(host, leaving, coming);
    if (!lowerUntilFits()) {
      return DOES_NOT_FIT;
    }
    raiseGreedily(host);
    if (devices != null) {
      devices.keepAsBest();
    }
    chooseCore(host);
    branches = 0;
    branch(0, 0);
    double rate = 0;
    for (int i = 0; i < tenants.size(); i++) {
      rate += tenants.get(i).rate(host, levels[i]);
    }
    return rate;
  }

  /** Gives the host's tenants their best levels. Returns false if their minima do not fit. */
  boolean repack(Host host) {
    if (pack(host, null, null) == DOES_NOT_FIT) {
      return false;
    }
    for (int i = 0; i < tenants.size(); i++) {
      Tenant tenant = tenants.get(i);
      int[] held = tenant.placement().parts().get(0).devices();
      int[] chosen = devices == null ? held : devices.best(i);
      if (tenant.level() != levels[i] || !Arrays.equals(held, chosen)) {
        Part part = new Part(tenant, host, tenant.amount(levels[i]), tenant.minimum(), chosen);
        cluster.assign(tenant, new Placement(levels[i], List.of(part)));
      }
    }
    return true;
  }

  private void load(Host host, @Nullable Tenant leaving, @Nullable Tenant coming) {
    tenants.clear();
    Arrays.setAll(unitPrices, host::unitPrice);
    host.copyFreeTo(room);
    standardPrices = coming == null || coming.tariff().isStandard();
    for (Part part : host.running()) {
      Tenant tenant = part.tenant();
      if (tenant == leaving) {
        Units.add(room, part.held());
      } else if (!tenant.placement().isSplit()) {
        tenants.add(tenant);
        standardPrices &= tenant.tariff().isStandard();
      }
    }
    if (coming != null) {
      tenants.add(coming);
      Units.subtract(room, coming.minimum());
    }
    if (!standardPrices) {
      tenants.sort(
          Comparator.comparingDouble(
              tenant -> tenant.rate(host, 0) / cluster.size(tenant.minimum())));
    }
    if (levels.length < tenants.size()) {
      levels = new int[2 * tenants.size()];
    }
    for (int i = 0; i < tenants.size(); i++) {
      levels[i] = tenants.get(i) == coming ? 0 : tenants.get(i).level();
    }
    Devices onHost = host.devices();
    devices = onHost == null ? null : new DeviceTrial(host, onHost, tenants, leaving);
  }

  private boolean lowerUntilFits() {
    for (int i = 0; i < tenants.size() && (devices != null || Units.isOverdrawn(room)); i++) {
      while (levels[i] > 0 && !fits(i)) {
        setLevel(i, levels[i] - 1);
      }
    }
    return !Units.isOverdrawn(room) && (devices == null || devices.allFit());
  }

  /** Returns whether the host has room for all, and this tenant's devices have too. */
  private boolean fits(int index) {
    return !Units.isOverdrawn(room) && (devices == null || devices.fits(index));
  }

  /** Puts a tenant's devices on trial at a level, and returns whether they have room for it. */
  private boolean tryDevices(int index, int level) {
    if (devices == null) {
      return true;
    }
    devices.set(index, tenants.get(index).amount(level));
    return devices.fits(index);
  }

  private void raiseGreedily(Host host) {
    for (int i = tenants.size() - 1; i >= 0; i--) {
      Tenant tenant = tenants.get(i);
      for (int level = levels[i] + 1; level < tenant.levelCount(); level++) {
        int was = levels[i];
        setLevel(i, level);
        if (!fits(i) || (!standardPrices && tenant.rate(host, level) < tenant.rate(host, was))) {
          setLevel(i, was);
        }
      }
    }
  }

  private void setLevel(int index, int level) {
    Tenant tenant = tenants.get(index);
    Units.add(room, tenant.amount(levels[index]));
    Units.subtract(room, tenant.amount(level));
    levels[index] = level;
    tryDevices(index, level);
  }

  /**
   * Chooses the tenants to branch on: all if they are few, or else the best-paying ones that can be
   * raised and the worst-paying ones that can be lowered.
   */
  private void chooseCore(Host host) {
    coreSize = 0;
    boolean all = tenants.size() <= CORE;
    for (int i = tenants.size() - 1; i >= 0 && (all || coreSize <= CORE / 2); i--) {
      if (all || levels[i] < tenants.get(i).topLevel()) {
        core[coreSize++] = i;
      }
    }
    int rising = coreSize;
    for (int i = 0; !all && i < tenants.size() && coreSize < CORE; i++) {
      if (levels[i] > 0 && Ints.indexOf(Arrays.copyOf(core, rising), i) < 0) {
        core[coreSize++] = i;
      }
    }
    bestCoreRate = 0;
    slopeFrom[coreSize] = 0;
    floorRateFrom[coreSize] = 0;
    Arrays.fill(growthFrom[coreSize], 0);
    for (int place = coreSize - 1; place >= 0; place--) {
      enterCore(place, host);
    }
  }

  /** Notes a core tenant's revenues, and leaves the room as if it were at its minimum. */
  private void enterCore(int place, Host host) {
    Tenant tenant = tenants.get(core[place]);
    if (rates[place].length < tenant.levelCount()) {
      rates[place] = new double[tenant.levelCount()];
    }
    mostGain[place] = 0;
    slopeFrom[place] = slopeFrom[place + 1];
    for (int level = 0; level < tenant.levelCount(); level++) {
      rates[place][level] = tenant.rate(host, level);
      double gain = rates[place][level] - rates[place][0];
      if (!standardPrices && gain > 0) {
        double growth = cluster.size(tenant.amount(level)) - cluster.size(tenant.minimum());
        mostGain[place] = Math.max(mostGain[place], gain);
        slopeFrom[place] = Math.max(slopeFrom[place], gain / growth);
      }
    }
    bestCoreRate += rates[place][levels[core[place]]];
    floorRateFrom[place] = floorRateFrom[place + 1] + rates[place][0];
    long[] top = tenant.amount(tenant.topLevel());
    for (int type = 0; type < types; type++) {
      long growth = growthFrom[place + 1][type] + top[type] - tenant.minimum()[type];
      growthFrom[place][type] = Math.min(growth, Scales.UNREACHABLE);
    }
    Units.add(room, tenant.amount(levels[core[place]]));
    Units.subtract(room, tenant.minimum());
    tryDevices(core[place], 0);
  }

  private void branch(int place, double rate) {
    if (rate + upperBoundFrom(place) <= bestCoreRate * (1 + TOLERANCE)
        || ++branches > MOST_BRANCHES) {
      return;
    }
    if (place == coreSize) {
      bestCoreRate = rate;
      for (int i = 0; i < coreSize; i++) {
        levels[core[i]] = trial[i];
      }
      if (devices != null) {
        devices.keepAsBest();
      }
      return;
    }
    Tenant tenant = tenants.get(core[place]);
    Units.add(room, tenant.minimum());
    for (int level = tenant.topLevel(); level >= 0; level--) {
      if (Units.fits(tenant.amount(level), room) && tryDevices(core[place], level)) {
        trial[place] = level;
        Units.subtract(room, tenant.amount(level));
        branch(place + 1, rate + rates[place][level]);
        Units.add(room, tenant.amount(level));
      }
    }
    Units.subtract(room, tenant.minimum());
  }

  /** Returns a bound on the revenue of the core from this place on. */
  private double upperBoundFrom(int place) {
    double most = floorRateFrom[place];
    if (!standardPrices) {
      // Dantzig's bound: the room goes to the dearest first, in any fraction.
      double left = cluster.size(room);
      for (int next = place; next < coreSize && slopeFrom[next] > 0 && left > 0; next++) {
        double gain = Math.min(mostGain[next], slopeFrom[next] * left);
        most += gain;
        left -= gain / slopeFrom[next];
      }
      return most;
    }
    for (int type = 0; type < types; type++) {
      most += unitPrices[type] * Math.min(room[type], growthFrom[place][type]);
    }
    return most;
  }
}
