package dev.headroom.grid.internal.solver.policy.fragmentation;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Longs;
import dev.headroom.grid.internal.solver.cluster.Cluster;
import dev.headroom.grid.internal.solver.cluster.Host;
import dev.headroom.grid.internal.solver.cluster.Learner;
import dev.headroom.grid.internal.solver.cluster.Memory;
import dev.headroom.grid.internal.solver.cluster.Scales;
import dev.headroom.grid.internal.solver.cluster.Tenant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The shapes of recent requests, and what they pay for each type. A shape is a top level.
 *
 * <p>The {@link Summary} is renewed whenever the number of remembered requests reaches a power of
 * two. So it follows the first arrivals closely, and later stays the same long enough for scores to
 * be cached.
 */
final class RequestMix implements Learner {

  /**
   * How many requests a summary rests on at most; a power of two. More know rare shapes better, but
   * follow a change of traffic later.
   */
  private static final int WINDOW = 512;

  /** How many shapes are kept, the most frequent ones. Each lengthens every score. */
  private static final int MOST_SHAPES = 48;

  private static final String KEY = "mix.requests";

  /** An amount in units, and how many requests had it. */
  @SuppressWarnings("ArrayRecordComponent") // never compared or changed
  record Shape(long[] amount, int count) {}

  /**
   * The requests of one window. Those that pay nothing are left out of the mean.
   *
   * @param mean the mean amount of each type, in units
   * @param unitPrices what was paid for a unit of each type, on average
   * @param deviceAmounts how many requests had each amount of the type that comes in devices
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared or changed
  record Summary(
      List<Shape> shapes,
      double[] mean,
      double[] unitPrices,
      SortedMap<Long, Integer> deviceAmounts) {}

  private final int types;
  private final int deviceType;

  /** By type: one unit in the user's measure, which outlasts a change of the resources. */
  private final double[] unitSizes;

  private final double[] meanHostPrices;

  /** For each request from the oldest: its amount of each type, then its revenue from each. */
  private final List<double[]> requests = new ArrayList<>();

  private Summary summary;

  RequestMix(Cluster cluster) {
    types = cluster.typeCount();
    deviceType = cluster.scales().deviceType();
    unitSizes = new double[types];
    meanHostPrices = new double[types];
    for (int type = 0; type < types; type++) {
      long[] unit = new long[types];
      unit[type] = 1;
      unitSizes[type] = cluster.scales().amount(unit).total();
      for (Host host : cluster.hosts()) {
        meanHostPrices[type] += host.unitPrice(type) / cluster.hosts().size();
      }
    }
    summary = summarize();
    cluster.remember(this);
  }

  Summary summary() {
    return summary;
  }

  /** Remembers a request, and returns whether that renewed the summary. */
  boolean add(Tenant tenant) {
    long[] top = tenant.amount(tenant.topLevel());
    double[] prices = tenant.tariff().unitPricesElsewhere(tenant.topLevel(), meanHostPrices);
    double[] request = new double[2 * types];
    for (int type = 0; type < types; type++) {
      request[type] = top[type] * unitSizes[type];
      request[types + type] = Math.min(top[type] * prices[type], Double.MAX_VALUE / WINDOW);
    }
    requests.add(request);
    if (requests.size() == 2 * WINDOW) {
      requests.subList(0, WINDOW).clear();
    }
    boolean renews = Integer.bitCount(requests.size()) == 1;
    if (renews) {
      summary = summarize();
    }
    return renews;
  }

  @Override
  public void save(Memory memory) {
    memory.put(KEY, Doubles.concat(requests.toArray(double[][]::new)));
  }

  @Override
  public void restore(Memory memory) {
    double[] series = memory.get(KEY);
    int width = 2 * types;
    Memory.require(
        series.length % width == 0
            && series.length / width < 2 * WINDOW
            && Arrays.stream(series).allMatch(value -> value >= 0),
        KEY);
    requests.clear();
    for (int from = 0; from < series.length; from += width) {
      requests.add(Arrays.copyOfRange(series, from, from + width));
    }
    summary = summarize();
  }

  private Summary summarize() {
    Map<List<Long>, Integer> counts = new LinkedHashMap<>();
    double[] units = new double[types];
    double[] revenue = new double[types];
    SortedMap<Long, Integer> deviceAmounts = new TreeMap<>();
    int paying = 0;
    List<double[]> window = requests.subList(0, Integer.highestOneBit(requests.size()));
    for (double[] request : Lists.reverse(window)) {
      long[] amount = new long[types];
      Arrays.setAll(
          amount,
          type -> Math.min(Scales.UNREACHABLE, Math.round(request[type] / unitSizes[type])));
      counts.merge(Longs.asList(amount), 1, Integer::sum);
      if (Arrays.stream(request, types, 2 * types).sum() > 0) {
        paying++;
        if (deviceType >= 0) {
          deviceAmounts.merge(amount[deviceType], 1, Integer::sum);
        }
        for (int type = 0; type < types; type++) {
          units[type] += (double) amount[type];
          revenue[type] += request[types + type];
        }
      }
    }
    double[] mean = new double[types];
    double[] unitPrices = new double[types];
    for (int type = 0; type < types; type++) {
      mean[type] = units[type] / Math.max(1, paying);
      unitPrices[type] = units[type] > 0 ? revenue[type] / units[type] : 0;
    }
    List<Shape> shapes =
        counts.entrySet().stream()
            .map(entry -> new Shape(Longs.toArray(entry.getKey()), entry.getValue()))
            .sorted(Comparator.comparingInt(Shape::count).reversed())
            .limit(MOST_SHAPES)
            .toList();
    return new Summary(shapes, mean, unitPrices, deviceAmounts);
  }
}
