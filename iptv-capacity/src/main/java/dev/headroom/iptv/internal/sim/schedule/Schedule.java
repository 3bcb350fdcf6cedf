package dev.headroom.iptv.internal.sim.schedule;

import dev.headroom.iptv.internal.sim.fleet.Fleet;
import dev.headroom.iptv.internal.sim.fleet.ScalingRule;
import dev.headroom.iptv.model.Forecast.Minimum;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Minimum servers over time, and a fleet that has exactly those. The first are already ready. */
final class Schedule implements ScalingRule {
  /** Keeps rounding errors from adding a server. */
  private static final double SLACK = 1e-9;

  private final List<Minimum> entries = new ArrayList<>();
  private final int until;
  private int current;

  /**
   * Asks for each period's servers a lag before it begins, and holds them to its end.
   *
   * @param needs the servers that each period is expected to need
   * @param margin multiplies them
   */
  Schedule(int from, int period, double[] needs, double margin, int lag) {
    until = from + period * needs.length;
    NavigableSet<Integer> moments = new TreeSet<>(List.of(from));
    for (int index = 1; index < needs.length; index++) {
      if (needs[index] != needs[index - 1]) {
        moments.add(from + index * period);
        moments.add(Math.max(from, from + index * period - lag));
      }
    }
    for (int slot : moments) {
      double most = 0;
      long last = Math.min(needs.length - 1, ((long) slot - from + lag) / period);
      for (int index = (slot - from) / period; index <= last; index++) {
        most = Math.max(most, needs[index]);
      }
      long servers = (long) Math.ceil(most * margin * (1 - SLACK));
      if (entries.isEmpty() || entries.get(entries.size() - 1).servers() != servers) {
        entries.add(new Minimum(slot, servers));
      }
    }
  }

  List<Minimum> entries() {
    return entries;
  }

  /** Returns the slots of all servers. */
  double paid() {
    double paid = 0;
    for (int index = 0; index < entries.size(); index++) {
      int end = index + 1 < entries.size() ? entries.get(index + 1).slot() : until;
      paid += (double) entries.get(index).servers() * (end - entries.get(index).slot());
    }
    return paid;
  }

  @Override
  public long running() {
    return entries.get(0).servers();
  }

  @Override
  public void decide(int slot, Fleet fleet) {
    if (current + 1 < entries.size() && entries.get(current + 1).slot() == slot) {
      fleet.scaleTo(entries.get(++current).servers());
    }
  }
}
