package dev.headroom.iptv.internal.sim;

import dev.headroom.iptv.model.Delivery;
import dev.headroom.iptv.model.Viewing;
import java.util.Arrays;

/**
 * Every viewer's buffer, driven by events. A viewer that can take video waits in the list of the
 * second in which its buffer runs empty. One that cannot sleeps until it asks for its next chunk.
 * One with an empty buffer, for whom no stream is spare, sleeps too, and holds one stream
 * meanwhile. So the work follows the chunks sent, and not viewers times seconds.
 */
final class Viewers {
  /** Ends a linked list of viewers. */
  private static final int END = -1;

  /**
   * In one turn a viewer is sent at most its buffered seconds divided by this. A larger divisor
   * keeps closer to serving the emptiest buffer first, and takes more turns.
   */
  private static final int GRANT_DIVISOR = 4;

  /**
   * The longest that a viewer is sent video as it plays before it gets another turn. Longer takes
   * fewer turns, and is later to use streams that become spare.
   */
  private static final int LONGEST_HOLD_SECONDS = 30;

  /**
   * Streams are held once the empty buffers outnumber those that can take video divided by this. A
   * larger divisor takes fewer turns, and adds a few streams to a burst.
   */
  private static final int CROWD_DIVISOR = 10;

  private final Delivery delivery;
  private final int ringMask;

  // Ring buffers by second, which hold the heads of linked lists of viewers: those whose buffer
  // runs empty in that second, and those that may take video again from then.
  private final int[] emptyAt;
  private final int[] wakeAt;

  /** A ring buffer by second: how many held streams are given up as it begins. */
  private final int[] releasedAt;

  // By viewer.
  private final int[] start;
  private final int[] length;
  private final int[] received;
  private final int[] nextInList;
  private final int[] lastServed;
  private final int[] streamsHeld;

  private int viewers;
  private int awake;
  private int holding;
  private int earliestEmpty;
  private int now;

  Viewers(Delivery delivery, int capacity) {
    this.delivery = delivery;
    int ring = Integer.highestOneBit(delivery.bufferSeconds() + 1) * 2;
    ringMask = ring - 1;
    emptyAt = new int[ring];
    wakeAt = new int[ring];
    releasedAt = new int[ring];
    Arrays.fill(emptyAt, END);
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
    enqueue(viewer);
  }

  /** Returns how many viewers stall unless they get a stream in this second. */
  private int aboutToStall() {
    int count = holding;
    for (int viewer = emptyAt[now & ringMask]; viewer != END; viewer = nextInList[viewer]) {
      count++;
    }
    return count;
  }

  /**
   * Gives a stream to each viewer that would stall, and any more, up to this many in all, to the
   * emptiest buffers. Returns how many were taken.
   */
  long send(long wanted) {
    int needed = aboutToStall();
    long streams = Math.max(needed, wanted);
    // Those that the spare streams cannot reach would come back with an empty buffer each second.
    // While they are few that costs little, and lets them use any dip in a burst.
    boolean many = needed > (awake + holding) / CROWD_DIVISOR;
    long unreached = many ? needed - holding - (streams - needed) : 0;
    for (; unreached > 0; unreached--) {
      int viewer = emptyAt[now & ringMask];
      emptyAt[now & ringMask] = nextInList[viewer];
      awake--;
      hold(viewer);
    }
    long left = streams - holding;
    while (left > 0 && awake > 0) {
      int viewer = emptyAt[earliestEmpty & ringMask];
      if (viewer == END) {
        earliestEmpty++;
      } else {
        emptyAt[earliestEmpty & ringMask] = nextInList[viewer];
        awake--;
        left -=
            sendTo(
                viewer, (int) Math.min(left, Math.max(1, (earliestEmpty - now) / GRANT_DIVISOR)));
      }
    }
    return streams - left;
  }

  /** Keeps a stream for a viewer with an empty buffer, at most until its chunk ends. */
  private void hold(int viewer) {
    int restOfChunk = delivery.chunkSeconds() - received[viewer] % delivery.chunkSeconds();
    int seconds =
        Math.min(Math.min(restOfChunk, LONGEST_HOLD_SECONDS), length[viewer] - received[viewer]);
    received[viewer] += seconds;
    holding++;
    releasedAt[(now + seconds) & ringMask]++;
    if (received[viewer] < length[viewer]) {
      sleep(viewer, now + seconds);
    }
  }

  /**
   * Sends a viewer up to this many seconds of video, queues it for its next turn, and returns the
   * seconds sent.
   */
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
      enqueue(viewer);
    }
    return sent;
  }

  /** Plays this second and begins the next. Returns how many viewers had nothing to play. */
  int play() {
    int stalled = 0;
    int viewer = emptyAt[now & ringMask];
    emptyAt[now & ringMask] = END;
    now++;
    holding -= releasedAt[now & ringMask];
    releasedAt[now & ringMask] = 0;
    while (viewer != END) {
      int next = nextInList[viewer];
      start[viewer]++; // A stall delays the rest of the video by a second.
      awake--;
      enqueue(viewer);
      stalled++;
      viewer = next;
    }
    viewer = wakeAt[now & ringMask];
    wakeAt[now & ringMask] = END;
    while (viewer != END) {
      int next = nextInList[viewer];
      enqueue(viewer);
      viewer = next;
    }
    earliestEmpty = Math.max(earliestEmpty, now);
    return stalled;
  }

  /** Queues a viewer that can take video under the second in which its buffer runs empty. */
  private void enqueue(int viewer) {
    int emptySecond = start[viewer] + received[viewer];
    nextInList[viewer] = emptyAt[emptySecond & ringMask];
    emptyAt[emptySecond & ringMask] = viewer;
    earliestEmpty = awake++ == 0 ? emptySecond : Math.min(earliestEmpty, emptySecond);
  }

  /** Sets aside a viewer that can take no video before the given second. */
  private void sleep(int viewer, int until) {
    nextInList[viewer] = wakeAt[until & ringMask];
    wakeAt[until & ringMask] = viewer;
  }
}
