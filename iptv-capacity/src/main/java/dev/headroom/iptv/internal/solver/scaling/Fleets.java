package dev.headroom.iptv.internal.solver.scaling;

import dev.headroom.iptv.internal.solver.forecast.Memory;
import dev.headroom.iptv.model.ScalingOptions;
import java.util.Arrays;

/**
 * The servers of many fleets, each an index into the same arrays so that a slot is one tight loop.
 * Counts are whole numbers held in doubles.
 */
final class Fleets {
  /** Far above any real fleet, and low enough for a double to count exactly. */
  static final long MOST_SERVERS = 1_000_000_000_000_000L;

  final double[] ready;
  final double[] starting;
  private final Rhythm rhythm;
  private final double min;
  private final double max;

  /** The servers begun at each of the latest ticks that are not ready yet, as a ring. */
  private final double[][] begun;

  /** The servers wanted at each of the latest ticks, as a ring. */
  private final double[][] wanted;

  private final double[] kept;

  Fleets(int count, Rhythm rhythm, ScalingOptions options) {
    this.rhythm = rhythm;
    min = (double) Math.min(MOST_SERVERS, options.minServers());
    max = (double) Math.min(MOST_SERVERS, options.maxServers());
    ready = new double[count];
    starting = new double[count];
    begun = new double[rhythm.ahead()][count];
    wanted = new double[rhythm.ahead()][count];
    kept = new double[count];
    Arrays.fill(ready, min);
  }

  private int place(long slot) {
    return Math.floorMod(Math.floorDiv(slot, rhythm.tick()), begun.length);
  }

  /** Makes ready the servers whose lag ends as this slot begins. */
  void ripen(long slot) {
    if ((slot - rhythm.lag()) % rhythm.tick() != 0) {
      return;
    }
    double[] due = begun[place(slot - rhythm.lag())];
    for (int fleet = 0; fleet < ready.length; fleet++) {
      ready[fleet] += due[fleet];
      starting[fleet] -= due[fleet];
      due[fleet] = 0;
    }
  }

  /** Fills in the server-slots that each fleet has from this tick until one lag later. */
  void serverSlotsInLag(long slot, double[] into) {
    for (int fleet = 0; fleet < ready.length; fleet++) {
      into[fleet] = ready[fleet] * rhythm.lag();
    }
    for (int age = rhythm.tick(); age < rhythm.lag(); age += rhythm.tick()) {
      double[] servers = begun[place(slot - age)];
      double slots = age;
      for (int fleet = 0; fleet < ready.length; fleet++) {
        into[fleet] += servers[fleet] * slots;
      }
    }
  }

  /**
   * Starts and stops the servers of the fleets from {@code first} on, so that each has those it
   * needs one lag from now. A fleet keeps the most that it wanted during the last lag, since those
   * were wanted for slots that are still to come. It also keeps those that are {@code busy}.
   */
  void resize(long slot, double[] needed, double[] busy, int first) {
    double[] now = wanted[place(slot)];
    for (int fleet = first; fleet < ready.length; fleet++) {
      now[fleet] = Math.max(min, Math.min(max, Math.ceil(needed[fleet] - Tier.ROUNDING)));
      kept[fleet] =
          Math.min(
              Math.min(max, ready[fleet] + starting[fleet]),
              Math.ceil(busy[fleet] - Tier.ROUNDING));
    }
    for (double[] earlier : wanted) {
      for (int fleet = first; fleet < ready.length; fleet++) {
        kept[fleet] = Math.max(kept[fleet], earlier[fleet]);
      }
    }
    double[] started = begun[place(slot)];
    for (int fleet = first; fleet < ready.length; fleet++) {
      double more = kept[fleet] - ready[fleet] - starting[fleet];
      if (more > 0 && rhythm.lag() > 0) {
        started[fleet] = more;
        starting[fleet] += more;
      } else {
        ready[fleet] = Math.max(0, ready[fleet] + more);
      }
    }
  }

  /** Replaces what was decided for a fleet in this slot. */
  void overrule(int fleet, long slot, long running, long started) {
    ready[fleet] = (double) running;
    if (rhythm.lag() > 0 && slot % rhythm.tick() == 0) {
      double[] servers = begun[place(slot)];
      starting[fleet] += (double) started - servers[fleet];
      servers[fleet] = (double) started;
    }
  }

  /** Gives a fleet these ready servers, and none that start. */
  void reset(int fleet, long running) {
    ready[fleet] = (double) running;
    starting[fleet] = 0;
    for (double[] servers : begun) {
      servers[fleet] = 0;
    }
  }

  void keep(Memory saved) {
    saved.keep("ready", ready);
    saved.keep("starting", starting);
    saved.keep("begun", begun);
    saved.keep("wanted", wanted);
  }
}
