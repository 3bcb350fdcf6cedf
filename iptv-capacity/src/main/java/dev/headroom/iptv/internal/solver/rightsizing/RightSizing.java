package dev.headroom.iptv.internal.solver.rightsizing;

import dev.headroom.common.solve.Meter;
import dev.headroom.iptv.internal.solver.CostCurve;
import dev.headroom.iptv.internal.solver.Demand;
import dev.headroom.iptv.model.ServerTerms;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Sizes a demand under terms that tie its slots together: starts, steps, changes, reservations. */
public final class RightSizing {
  /**
   * Servers by slot, with their bill.
   *
   * @param servers the ready servers of each slot
   * @param reserved how many servers to reserve
   * @param cost the bill
   * @param bound a bill that no plan can beat
   * @param optimal whether the two meet
   */
  @SuppressWarnings("ArrayRecordComponent") // handed over, not shared
  public record Schedule(
      long[] servers, long reserved, double cost, double bound, boolean optimal) {}

  private final Steps steps;
  private final Tariff tariff;
  private final Meter meter;

  /** Allows no slot more than a peak. The server limits under it must be enough for the demand. */
  public RightSizing(Demand demand, CostCurve curve, ServerTerms terms, long peak, Meter meter) {
    steps = new Steps(demand, terms.step(), peak);
    tariff = new Tariff(steps, demand, curve, terms);
    this.meter = meter;
  }

  /** Returns the servers that cover these in whole steps, and their bill, with no bound. */
  public Schedule covering(long[] servers) {
    long[] levels = steps.covering(servers);
    long reserved = tariff.reservationFor(levels);
    return new Schedule(
        steps.bySlot(levels), reserved, tariff.total(levels, reserved), Double.NaN, false);
  }

  /**
   * What is known of keeping the limit on changes within the server limits.
   *
   * @param servers servers by slot that do it, if any were found
   * @param settled whether no servers means that there are none
   */
  public record Possibility(Optional<long[]> servers, boolean settled) {}

  /** Seeks any servers that keep every rule. */
  public Possibility possibility() {
    long[] caps = new long[steps.count()];
    Arrays.setAll(caps, steps::cap);
    if (Steps.changes(caps) <= tariff.maxChanges()) {
      return new Possibility(Optional.of(steps.bySlot(caps)), true);
    }
    Optional<long[]> merged =
        FewChanges.merged(steps, tariff, steps.repaired(new long[caps.length]));
    LabelSearch.Found found =
        merged.isPresent()
            ? new LabelSearch.Found(true, merged)
            : FewChanges.any(steps, tariff, meter);
    return new Possibility(found.levels().map(steps::bySlot), found.complete());
  }

  /**
   * Returns the cheapest servers that the search finds. They are no dearer than any of the seeds.
   *
   * @param seeds servers by slot. The first should be smooth, and one must keep every rule
   * @param bound a bill that is known to be unbeatable
   * @param effort the share of the usual work to spend
   */
  public Schedule solve(List<long[]> seeds, double bound, double effort) {
    Search search = new Search(steps, tariff, bound, effort, meter);
    seeds.forEach(seed -> search.offer(steps.covering(seed)));
    return search.run(steps.repaired(steps.covering(seeds.get(0))));
  }
}
