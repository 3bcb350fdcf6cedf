package dev.headroom.iptv.model;

import dev.headroom.common.solve.Require;

/**
 * A day to make up: viewing that peaks in the evening, and bursts of channel changes. Times are in
 * seconds.
 *
 * @param viewingPeak the most videos on demand that play at once
 * @param changePeak the most streams of channel changes at once
 * @param burstEvery the time from one burst to the next
 * @param burstOffset when one of them begins, after midnight
 * @param burstLength how long a burst's streams last
 * @param burstJitter each burst comes up to this much early or late
 * @param seed the start of all random choices
 */
public record Workload(
    int viewingPeak,
    int changePeak,
    int burstEvery,
    int burstOffset,
    int burstLength,
    int burstJitter,
    long seed) {

  private static final int MOST_STREAMS = 1_000_000;
  private static final int SHORTEST_BURST = 20;
  private static final int LONGEST_GAP = 43_200;

  /** Refuses peaks and times that make no day. */
  public Workload {
    Require.that(
        Math.min(viewingPeak, changePeak) > 0 && Math.max(viewingPeak, changePeak) <= MOST_STREAMS,
        "The peaks are %d and %d streams. Give from 1 to %d.",
        viewingPeak,
        changePeak,
        MOST_STREAMS);
    Require.that(
        burstLength >= SHORTEST_BURST && burstLength <= burstEvery && burstEvery <= LONGEST_GAP,
        "Bursts of %d s every %d s make no day. Give at least %d s, with at most %d s between them.",
        burstLength,
        burstEvery,
        SHORTEST_BURST,
        LONGEST_GAP);
    Require.that(
        burstJitter >= 0 && burstJitter <= burstEvery,
        "The jitter is %d s. Give from 0 to the %d s between bursts.",
        burstJitter,
        burstEvery);
  }

  /** Returns a day with the paper's peaks: 11,686 and 24,942 streams, and 36,324 together. */
  public static Workload defaults() {
    return new Workload(11_686, 24_942, 1800, 0, 60, 0, 1);
  }

  /** Returns this day with other peaks. */
  public Workload withPeaks(int viewings, int changes) {
    return new Workload(viewings, changes, burstEvery, burstOffset, burstLength, burstJitter, seed);
  }

  /** Returns this day with bursts at other times, or of another length. */
  public Workload withBursts(int every, int offset, int length, int jitter) {
    return new Workload(viewingPeak, changePeak, every, offset, length, jitter, seed);
  }

  /** Returns this day with another seed. */
  public Workload withSeed(long newSeed) {
    return new Workload(
        viewingPeak, changePeak, burstEvery, burstOffset, burstLength, burstJitter, newSeed);
  }
}
