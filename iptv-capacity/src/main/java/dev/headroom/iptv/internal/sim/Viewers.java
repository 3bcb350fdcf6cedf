package dev.headroom.iptv.internal.sim;

import dev.headroom.iptv.model.Delivery;
import dev.headroom.iptv.model.Viewing;
import java.util.Arrays;

/**
 * Every viewer's buffer, driven by events. A viewer that can take video waits in the list of the
 * second in which its buffer runs dry. One that cannot sleeps until it asks for its next chunk. So
 * the work follows the chunks sent, and not viewers times seconds.
 */
final class Viewers {
  private static final int END = -1;

  /** A viewer is sent up to this fraction of what it holds at a time, so the poorest go first. */
  private static final int PORTIONS = 4;

  private final Delivery delivery;
  private final int ringMask;

  // Rings of lists, by second.
  private final int[] dryAt;
  private final int[] wakeAt;

  // By viewer.
  private final int[] start;
  private final int[] length;
  private final int[] received;
  private final int[] nextInList;
  private final int[] lastServed;
  private final int[] streamsHeld;

  private int viewers;
  private int awake;
  private int earliestDry;
  private int now;

  Viewers(Delivery delivery, int capacity) {
    this.delivery = delivery;
    int ring = Integer.highestOneBit(delivery.bufferSeconds() + 1) * 2;
    ringMask = ring - 1;
    dryAt = new int[ring];
    wakeAt = new int[ring];
    Arrays.fill(dryAt, END);
    Arrays.fill(wakeAt, END);
    start = new int[capacity];
    length = new int[capacity];
    received = new int[capacity];
    nextInList = new int[capacity];
    lastServed = new int[capacity];
    streamsHeld = new int[capacity];
  }

  /** Adds a viewing that begins in this second, with an empty buffer. */
  void admit(Viewing viewing) {
    int viewer = viewers++;
    start[viewer] = now;
    length[viewer] = viewing.seconds();
    await(viewer);
  }

  /** Returns how many viewers stall unless they get a stream in this second. */
  int dry() {
    int count = 0;
    for (int viewer = dryAt[now & ringMask]; viewer != END; viewer = nextInList[viewer]) {
      count++;
    }
    return count;
  }

  /** Gives up to this many streams to the emptiest buffers, and returns how many were taken. */
  long send(long streams) {
    long left = streams;
    while (left > 0 && awake > 0) {
      int viewer = dryAt[earliestDry & ringMask];
      if (viewer == END) {
        earliestDry++;
      } else {
        dryAt[earliestDry & ringMask] = nextInList[viewer];
        awake--;
        left -= sendTo(viewer, (int) Math.min(left, Math.max(1, (earliestDry - now) / PORTIONS)));
      }
    }
    return streams - left;
  }

  private int sendTo(int viewer, int most) {
    int held = lastServed[viewer] == now ? streamsHeld[viewer] : 0;
    int intoChunk = (now - start[viewer]) % delivery.chunkSeconds();
    int asked =
        Math.min(length[viewer], now - start[viewer] - intoChunk + delivery.bufferSeconds());
    int sent = Math.min(most, Math.min(asked - received[viewer], delivery.chunksAhead() - held));
    received[viewer] += sent;
    lastServed[viewer] = now;
    streamsHeld[viewer] = held + sent;
    if (received[viewer] == length[viewer]) {
      return sent;
    } else if (received[viewer] == asked) {
      sleep(viewer, now - intoChunk + delivery.chunkSeconds());
    } else if (streamsHeld[viewer] == delivery.chunksAhead()) {
      sleep(viewer, now + 1);
    } else {
      await(viewer);
    }
    return sent;
  }

  /** Plays this second and begins the next. Returns how many viewers had nothing to play. */
  int play() {
    int stalled = 0;
    int viewer = dryAt[now & ringMask];
    dryAt[now & ringMask] = END;
    now++;
    while (viewer != END) {
      int next = nextInList[viewer];
      start[viewer]++;
      awake--;
      await(viewer);
      stalled++;
      viewer = next;
    }
    viewer = wakeAt[now & ringMask];
    wakeAt[now & ringMask] = END;
    while (viewer != END) {
      int next = nextInList[viewer];
      await(viewer);
      viewer = next;
    }
    earliestDry = Math.max(earliestDry, now);
    return stalled;
  }

  private void await(int viewer) {
    int dry = start[viewer] + received[viewer];
    nextInList[viewer] = dryAt[dry & ringMask];
    dryAt[dry & ringMask] = viewer;
    earliestDry = awake++ == 0 ? dry : Math.min(earliestDry, dry);
  }

  private void sleep(int viewer, int until) {
    nextInList[viewer] = wakeAt[until & ringMask];
    wakeAt[until & ringMask] = viewer;
  }
}
