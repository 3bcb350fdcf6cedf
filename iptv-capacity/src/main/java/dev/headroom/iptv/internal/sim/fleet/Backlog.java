package dev.headroom.iptv.internal.sim.fleet;

import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.RequestClass;
import java.util.Arrays;

/**
 * The requests that wait for a fleet, served by earliest deadline, and in the order of the classes
 * where deadlines tie. Late work stays queued.
 *
 * <p>Work is counted exactly, in parts: a server that does p requests in q slots does p parts a
 * slot, and a request has q. A class is served oldest first, so its queue is a cursor into the
 * trace. A slot takes amortised O(k²) for k classes.
 */
final class Backlog {
  private final Counts[] arrivals;
  private final int[] deadlines;
  private final int from;
  private final long partsPerRequest;
  private final long partsPerServer;

  /** More servers than these would overflow a count of parts, and find nothing to do. */
  private final long mostServers;

  /** For each class, the first slot whose arrivals are not all served. */
  private final int[] oldest;

  /** For each class, the parts of that slot's arrivals that are done. */
  private final long[] done;

  Backlog(Stretch stretch) {
    var classes = stretch.problem().classes();
    arrivals = classes.stream().map(RequestClass::arrivals).toArray(Counts[]::new);
    deadlines = classes.stream().mapToInt(RequestClass::deadline).toArray();
    from = stretch.from();
    partsPerRequest = stretch.rate().slots();
    partsPerServer = stretch.rate().requests();
    mostServers = Long.MAX_VALUE / partsPerServer;
    oldest = new int[arrivals.length];
    done = new long[arrivals.length];
    Arrays.fill(oldest, from);
  }

  /** Serves the next slot, and returns how many requests miss their deadline as it ends. */
  long serve(int slot, long servers) {
    long room = Math.min(servers, mostServers) * partsPerServer;
    for (int next = mostUrgent(slot); next >= 0; next = mostUrgent(slot)) {
      long left = arrivals[next].get(oldest[next]) * partsPerRequest - done[next];
      if (left > room) {
        done[next] += room;
        return missed(slot);
      }
      room -= left;
      done[next] = 0;
      oldest[next]++;
    }
    return 0;
  }

  /** Returns the class whose oldest request is due first, or -1 if nothing waits. */
  private int mostUrgent(int slot) {
    int best = -1;
    long soonest = Long.MAX_VALUE;
    for (int each = 0; each < oldest.length; each++) {
      long due = (long) oldest[each] + deadlines[each];
      if (oldest[each] <= slot && due < soonest) {
        best = each;
        soonest = due;
      }
    }
    return best;
  }

  private long missed(int slot) {
    long missed = 0;
    for (int each = 0; each < oldest.length; each++) {
      int arrival = slot - deadlines[each];
      if (arrival >= from && arrival >= oldest[each]) {
        missed += arrivals[each].get(arrival);
        missed -= arrival == oldest[each] ? done[each] / partsPerRequest : 0;
      }
    }
    return missed;
  }

  /** Returns the requests that arrived before a slot, and are not finished. */
  long waiting(int until) {
    long waiting = 0;
    for (int each = 0; each < oldest.length; each++) {
      for (int slot = oldest[each]; slot < until; slot++) {
        waiting += arrivals[each].get(slot);
      }
      waiting -= done[each] / partsPerRequest;
    }
    return waiting;
  }
}
