package dev.headroom.iptv.io.internal.trace;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import dev.headroom.iptv.model.Gap;
import java.util.ArrayList;
import java.util.List;

/**
 * The time for which some series of a class has a sample. One series is enough, since the parts of
 * a sum come and go.
 */
final class Coverage {
  /**
   * A slot is a gap if more than this share of it has no sample. Less hides nearly whole slots from
   * a forecast, and more teaches it a demand that is too low.
   */
  private static final double MOST_MISSING = 0.1;

  private final RangeSet<Long> covered = TreeRangeSet.create();

  /** The run of samples that is still growing, kept apart so that most samples cost nothing. */
  private long runFrom;

  private long runUntil;

  void add(long from, long until) {
    if (from != runUntil) {
      covered.add(Range.closedOpen(runFrom, runUntil));
      runFrom = from;
    }
    runUntil = until;
  }

  /** Returns the runs of slots that are not covered, in order. */
  List<Gap> gaps(SlotGrid grid) {
    covered.add(Range.closedOpen(runFrom, runUntil));
    Range<Long> horizon = Range.closedOpen(grid.origin(), grid.begin(grid.slots()));
    List<Gap> gaps = new ArrayList<>();
    int slot = -1;
    long missing = 0;
    for (Range<Long> hole : covered.complement().subRangeSet(horizon).asRanges()) {
      for (long tick = hole.lowerEndpoint(); tick < hole.upperEndpoint(); ) {
        missing = grid.slotOf(tick) == slot ? missing : 0;
        slot = (int) grid.slotOf(tick);
        long until = Math.min(hole.upperEndpoint(), grid.begin(slot + 1L));
        missing += until - tick;
        tick = until;
        if (missing > MOST_MISSING * grid.length()) {
          boolean joins = !gaps.isEmpty() && gaps.get(gaps.size() - 1).last() >= slot - 1;
          gaps.add(new Gap(joins ? gaps.remove(gaps.size() - 1).first() : slot, slot));
        }
      }
    }
    return gaps;
  }
}
