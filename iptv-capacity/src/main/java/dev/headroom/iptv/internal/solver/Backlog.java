package dev.headroom.iptv.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The work of all classes whose windows are no wider than some width, as one queue.
 *
 * <p>A run of slots can confine only requests whose windows are no wider than itself. So servers
 * meet every deadline exactly if, for each width, that queue alone keeps up with what falls due.
 * The state of earliest deadline first thus shrinks to one number for each width.
 */
public final class Backlog {
  private final long[] releasedBefore;
  private final long[] dueBefore;

  private Backlog(Demand demand, int widest) {
    int slots = demand.slots();
    releasedBefore = new long[slots + 1];
    dueBefore = new long[slots + 1];
    for (int index = 0; index < demand.classes(); index++) {
      for (int slot = 0; width(demand, index) <= widest && slot < slots; slot++) {
        releasedBefore[slot + 1] += demand.arrivals(index, 0, slot + demand.lead(index));
        dueBefore[slot + 1] += demand.arrivals(index, 0, slot - demand.deadline(index));
      }
    }
    dueBefore[slots] = releasedBefore[slots];
  }

  /** Returns a queue for each width of window, the narrowest first. */
  public static List<Backlog> of(Demand demand) {
    List<Backlog> queues = new ArrayList<>();
    IntStream.range(0, demand.classes())
        .map(index -> width(demand, index))
        .distinct()
        .sorted()
        .forEach(width -> queues.add(new Backlog(demand, width)));
    return queues;
  }

  private static int width(Demand demand, int classIndex) {
    return demand.lead(classIndex) + demand.deadline(classIndex);
  }

  /** Returns the work that may be done before a slot. */
  public long releasedBefore(int slot) {
    return releasedBefore[slot];
  }

  /** Returns the work that must be done before a slot. */
  public long dueBefore(int slot) {
    return dueBefore[slot];
  }
}
