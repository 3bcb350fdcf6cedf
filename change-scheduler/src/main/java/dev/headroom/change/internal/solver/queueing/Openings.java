package dev.headroom.change.internal.solver.queueing;

import dev.headroom.change.internal.solver.Estate;
import dev.headroom.change.internal.solver.Timeline;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Which skills are open, at a time that only moves forward. */
public final class Openings {
  private final Timeline[] timelines;
  private final int[] timelineOf;
  private final int[] piece;
  private final long[] closes;
  private long nextEdge = Long.MIN_VALUE;

  /** Starts before all time. */
  public Openings(Estate estate) {
    Map<Timeline, Integer> numbers = new LinkedHashMap<>();
    timelineOf = new int[estate.skills()];
    Arrays.setAll(
        timelineOf, skill -> numbers.computeIfAbsent(estate.open(skill), key -> numbers.size()));
    timelines = numbers.keySet().toArray(Timeline[]::new);
    piece = new int[timelines.length];
    closes = new long[timelines.length];
  }

  /** Moves to a time. */
  public void advanceTo(long time) {
    if (time < nextEdge) {
      return;
    }
    nextEdge = Timeline.NEVER;
    for (int index = 0; index < timelines.length; index++) {
      Timeline timeline = timelines[index];
      while (piece[index] < timeline.pieces() && timeline.end(piece[index]) <= time) {
        piece[index]++;
      }
      long opens = piece[index] < timeline.pieces() ? timeline.start(piece[index]) : Timeline.NEVER;
      closes[index] = opens <= time ? timeline.end(piece[index]) : Long.MIN_VALUE;
      nextEdge = Math.min(nextEdge, opens <= time ? closes[index] : opens);
    }
  }

  /** Returns when a skill next opens or closes, or {@link Timeline#NEVER}. */
  public long nextEdge() {
    return nextEdge;
  }

  /** Returns whether a skill is open. */
  public boolean isOpen(int skill) {
    return closes(skill) != Long.MIN_VALUE;
  }

  /** Returns when an open skill closes. */
  public long closes(int skill) {
    return closes[timelineOf[skill]];
  }
}
