package dev.headroom.grid.internal.solver.policy.prices;

import com.google.common.primitives.Doubles;
import dev.headroom.grid.internal.solver.cluster.Cluster;
import dev.headroom.grid.internal.solver.cluster.Host;
import dev.headroom.grid.internal.solver.cluster.Learner;
import dev.headroom.grid.internal.solver.cluster.Memory;
import dev.headroom.grid.internal.solver.cluster.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The recent arrivals. It stays empty while nobody has a price of their own.
 *
 * <p>Arrivals are taken up in batches, so that what is derived from them lasts for a while. When
 * the latest ones come at another rate or pay other prices than those before, the earlier ones are
 * forgotten. But room that is sold cheaply is gone for a whole stay, so a fall in the dear demand
 * is believed only as it outlasts a few stays.
 */
final class RecentOffers implements Learner {

  /**
   * The arrivals kept of steady traffic. More give steadier estimates, but follow a drift later.
   */
  private static final int MOST = 768;

  /**
   * Arrivals are kept for at least this many mean stays, unless the dear demand rises. More ride
   * out longer lulls, and keep room idle for longer after a lasting fall.
   */
  private static final double STAYS = 2;

  /** The most arrivals kept for that. More serve larger clusters as well, and slow each batch. */
  private static final int MOST_FOR_STAYS = 2048;

  /** The arrivals in a batch. Fewer follow the traffic more closely, and cost more time. */
  private static final int BATCH = 64;

  /** The arrivals in each of the first batches. Fewer keep room sooner, on less evidence. */
  private static final int FIRST_BATCH = 16;

  /**
   * The standard errors by which the latest arrivals must differ to count as a change. Fewer notice
   * it sooner, but forget for no reason more often.
   */
  private static final double SIGNIFICANCE = 3.5;

  private static final String OFFERS = "prices.offers";
  private static final String AMOUNTS = "prices.amounts";
  private static final String UNITS = "prices.units";
  private static final String COUNT = "prices.count";
  private static final String ALLOWED = "prices.allowed.";

  /** How many numbers a saved offer has before its prices. */
  private static final int FIELDS = 7;

  private final Cluster cluster;
  private final double[] standard;
  private final List<Offer> offers = new ArrayList<>();

  /** The arrivals since the first that had its own price, including those forgotten. */
  private long count;

  RecentOffers(Cluster cluster, double[] standard) {
    this.cluster = cluster;
    this.standard = standard;
    cluster.remember(this);
  }

  boolean isEmpty() {
    return offers.isEmpty();
  }

  /** Adds an arrival, and returns whether that has changed {@link #settled}. */
  boolean add(Offer offer) {
    offers.add(offer);
    count++;
    if (pending() > 0) {
      return false;
    }
    offers.subList(0, offers.size() - stillValid()).clear();
    if (offers.stream().noneMatch(Offer::hasOwnPrices)) {
      offers.clear();
      count = 0;
    }
    return true;
  }

  /** Returns the arrivals of the full batches, oldest first. */
  List<Offer> settled() {
    return offers.subList(0, Math.max(0, offers.size() - pending()));
  }

  /** Returns the arrivals a second, a present lull included, or 0 if all came at once. */
  double rate() {
    double span = cluster.now() - offers.get(0).time;
    return span > 0 ? offers.size() / span : 0;
  }

  /** Returns how many arrivals had been seen at the end of the last full batch. */
  long settledCount() {
    return count - pending();
  }

  private int pending() {
    return (int) (count % (count < 2 * BATCH ? FIRST_BATCH : BATCH));
  }

  /** Returns how many of the latest arrivals still say what is to come. */
  private int stillValid() {
    int size = offers.size();
    double[] logPrices = offers.stream().mapToDouble(this::priceRatio).map(Math::log1p).toArray();
    double mean = Arrays.stream(logPrices).sum() / size;
    double variance = Arrays.stream(logPrices).map(x -> (x - mean) * (x - mean)).sum() / size;
    int recent = withinLastStays();
    for (int late = BATCH; 2 * late <= size; late *= 2) {
      int early = size - late;
      double shift = (Arrays.stream(logPrices, early, size).sum() / late - mean) * size / early;
      double error = Math.sqrt(variance * (1.0 / late + 1.0 / early));
      if ((Math.abs(shift) > SIGNIFICANCE * error + 1e-9 || hasRateChanged(early))
          && (late >= recent || premiumRate(early, size) >= premiumRate(0, early))) {
        return late;
      }
    }
    return Math.max(Math.min(size, MOST), recent);
  }

  /** Returns how many arrivals came within the last few mean stays. */
  private int withinLastStays() {
    double stay = offers.stream().mapToDouble(offer -> offer.duration).average().orElse(0);
    double since = cluster.now() - STAYS * stay;
    return (int)
        Math.min(MOST_FOR_STAYS, offers.stream().filter(offer -> offer.time > since).count());
  }

  /** Returns how fast a stretch of arrivals offered to pay more than the lowest price. */
  private double premiumRate(int from, int until) {
    double lowest = offers.stream().mapToDouble(this::priceRatio).min().orElse(0);
    double premium =
        offers.subList(from, until).stream().mapToDouble(each -> priceRatio(each) - lowest).sum();
    return premium == 0 ? 0 : premium / (offers.get(until - 1).time - offers.get(from).time);
  }

  private double priceRatio(Offer offer) {
    double ratio = offer.rate(standard) / Units.dot(offer.top, standard);
    return Double.isFinite(ratio) ? ratio : 0;
  }

  /** Compares the gaps before and after an arrival, allowing for how bursty each stretch is. */
  private boolean hasRateChanged(int split) {
    int last = offers.size() - 1;
    double before = (offers.get(split).time - offers.get(0).time) / split;
    double after = (offers.get(last).time - offers.get(split).time) / (last - split);
    if (before == 0 || after == 0) {
      return false;
    }
    double squares = 0;
    for (int i = 0; i < last; i++) {
      double gap = (offers.get(i + 1).time - offers.get(i).time) / (i < split ? before : after);
      squares += (gap - 1) * (gap - 1);
    }
    double error = Math.sqrt(Math.max(1, squares / last) * (1.0 / split + 1.0 / (last - split)));
    return Math.abs(Math.log(after / before)) > SIGNIFICANCE * error;
  }

  @Override
  public void save(Memory memory) {
    if (offers.isEmpty()) {
      return;
    }
    List<Double> numbers = new ArrayList<>();
    List<Long> amounts = new ArrayList<>();
    Map<Host, List<Integer>> users = new TreeMap<>(Host.BY_NUMBER);
    for (int i = 0; i < offers.size(); i++) {
      Offer offer = offers.get(i);
      numbers.addAll(List.of(offer.time, offer.lead, offer.duration));
      for (boolean flag :
          List.of(
              offer.hasOwnPrices(), offer.splittable, offer.crowded, !offer.allowed.isEmpty())) {
        numbers.add(flag ? 1.0 : 0.0);
      }
      numbers.addAll(Doubles.asList(Arrays.copyOf(offer.prices, standard.length)));
      Arrays.stream(offer.minimum).forEach(amounts::add);
      Arrays.stream(offer.top).forEach(amounts::add);
      for (Host host : offer.allowed) {
        users.computeIfAbsent(host, unused -> new ArrayList<>()).add(i);
      }
    }
    double[] units = new double[standard.length];
    Arrays.setAll(units, cluster.scales()::unit);
    memory.put(UNITS, units);
    memory.putLongs(COUNT, count);
    memory.put(OFFERS, Doubles.toArray(numbers));
    memory.putLongs(AMOUNTS, amounts.stream().mapToLong(Long::longValue).toArray());
    users.forEach(
        (host, its) -> memory.put(ALLOWED + host.resource().name(), Doubles.toArray(its)));
  }

  @Override
  public void restore(Memory memory) {
    double[] numbers = memory.get(OFFERS);
    if (numbers.length == 0) {
      return;
    }
    int types = standard.length;
    int size = numbers.length / (FIELDS + types);
    long[] amounts = memory.getLongs(AMOUNTS);
    long[] counted = memory.getLongs(COUNT);
    double[] units = memory.get(UNITS);
    Memory.require(numbers.length == size * (FIELDS + types), OFFERS);
    Memory.require(amounts.length == 2 * size * types && !Units.isOverdrawn(amounts), AMOUNTS);
    Memory.require(counted.length == 1 && counted[0] >= size, COUNT);
    Memory.require(units.length == types && Doubles.min(units) > 0, UNITS);
    count = counted[0];
    List<List<Host>> allowed = restoreAllowed(memory, size);
    double earliest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      double[] row = Arrays.copyOfRange(numbers, i * (FIELDS + types), (i + 1) * (FIELDS + types));
      Memory.require(
          row[0] >= earliest && Arrays.stream(row, 1, row.length).allMatch(x -> x >= 0), OFFERS);
      earliest = row[0];
      long[] minimum = new long[types];
      long[] top = new long[types];
      double[] prices = new double[types];
      for (int type = 0; type < types; type++) {
        // The units differ from the saved ones once a resource has been added or removed.
        double factor = units[type] / cluster.scales().unit(type);
        minimum[type] = rescale(amounts[2 * i * types + type], factor);
        top[type] = rescale(amounts[(2 * i + 1) * types + type], factor);
        prices[type] = row[FIELDS + type] / factor;
      }
      boolean hasLostItsHosts = row[6] > 0 && allowed.get(i).isEmpty();
      offers.add(
          new Offer(
              row[0],
              row[1],
              hasLostItsHosts ? 0 : row[2],
              minimum,
              top,
              row[3] > 0 ? prices : new double[0],
              row[4] > 0,
              row[5] > 0 && !hasLostItsHosts,
              allowed.get(i)));
    }
  }

  private List<List<Host>> restoreAllowed(Memory memory, int size) {
    List<List<Host>> allowed = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      allowed.add(new ArrayList<>());
    }
    for (Host host : cluster.hosts()) {
      String key = ALLOWED + host.resource().name();
      for (double index : memory.get(key)) {
        Memory.require(index >= 0 && index < size, key);
        allowed.get((int) index).add(host);
      }
    }
    return allowed;
  }

  private static long rescale(long units, double factor) {
    return factor == 1 ? units : Math.round(units * factor);
  }
}
