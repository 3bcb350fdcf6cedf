package dev.headroom.iptv.internal.sim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.common.solve.Budget;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.Delivery;
import dev.headroom.iptv.model.PolicyRun;
import dev.headroom.iptv.model.SessionLog;
import dev.headroom.iptv.model.Viewing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AdaptivePrefetchTest {
  private static final int TRIALS = System.getenv("HEADROOM_THOROUGH") == null ? 60 : 600;

  private static PolicyRun play(SessionLog log, Delivery delivery) {
    return AdaptivePrefetch.run(
            log, new Streams(log, delivery), delivery, Budget.defaults().start())
        .orElseThrow();
  }

  /** Counts the streams of each second with no prefetching, one session at a time. */
  private static long[] unshifted(SessionLog log, Delivery delivery, int seconds) {
    long[] streams = new long[seconds];
    for (Viewing viewing : log.viewings()) {
      for (int played = 0; played < viewing.seconds(); played++) {
        streams[viewing.start() + played]++;
      }
    }
    for (int second = 0; second < log.channelChanges().size(); second++) {
      for (int held = second; held < Math.min(seconds, second + delivery.changeSeconds()); held++) {
        streams[held] += log.channelChanges().get(second);
      }
    }
    return streams;
  }

  @Test
  void hourlyLecturesKeepTheirPeakThoughChannelsAreChanged() {
    List<Viewing> viewings = new ArrayList<>();
    for (int hour = 0; hour < 4; hour++) {
      viewings.addAll(Collections.nCopies(300, new Viewing(3600 * hour, 3000)));
    }
    SessionLog log = SessionLog.of(viewings, Counts.of(10));
    assertThat(play(log, Delivery.defaults()).peak()).isEqualTo(310);
  }

  @Test
  void theLoadNeverPassesTheHighestSoFarWithNoPrefetching() {
    Random random = new Random(4);
    for (int trial = 0; trial < TRIALS; trial++) {
      List<Viewing> viewings = new ArrayList<>();
      for (int crowds = 1 + random.nextInt(4); crowds > 0; crowds--) {
        int opening = random.nextInt(3000);
        int doors = 1 << random.nextInt(12);
        int shortest = 1 + random.nextInt(1500);
        for (int crowd = 1 + random.nextInt(60); crowd > 0; crowd--) {
          viewings.add(
              new Viewing(opening + random.nextInt(doors), shortest + random.nextInt(doors)));
        }
      }
      int burst = random.nextInt(30);
      SessionLog log =
          SessionLog.of(
              viewings, Counts.generate(4000, at -> random.nextInt(500) == 0 ? burst : 0));
      Delivery delivery = new Delivery(1 + random.nextInt(70), 1 + random.nextInt(25), 15);
      PolicyRun run = play(log, delivery);
      long[] highest = unshifted(log, delivery, run.streams().size());
      assertThat(run.streams().sum()).isEqualTo(Counts.of(highest).sum());
      for (int second = 1; second < highest.length; second++) {
        highest[second] = Math.max(highest[second], highest[second - 1]);
      }
      assertThat(
              IntStream.range(0, highest.length).filter(at -> run.streams().get(at) > highest[at]))
          .as("seconds above the ceiling in trial %d", trial)
          .isEmpty();
      assertThat(run.stalls()).isZero();
    }
  }

  @Test
  void aLullFillsTheBuffersForALargerCrowd() {
    List<Viewing> viewings = new ArrayList<>(Collections.nCopies(60, new Viewing(0, 4000)));
    viewings.addAll(Collections.nCopies(40, new Viewing(0, 600)));
    viewings.addAll(Collections.nCopies(70, new Viewing(3000, 600)));
    assertThat(play(SessionLog.of(viewings, Counts.of()), Delivery.defaults()).peak())
        .isEqualTo(100);
  }

  @Test
  void viewersThatHoldAStreamAreSentTheirVideoAsItPlays() {
    Viewers viewers = new Viewers(new Delivery(4, 2, 1), 2);
    viewers.admit(new Viewing(0, 3));
    viewers.admit(new Viewing(0, 6));
    List<Long> sent = new ArrayList<>();
    for (int second = 0; second < 7; second++) {
      sent.add(viewers.send(0));
      assertThat(viewers.play()).isZero();
    }
    assertThat(sent).containsExactly(2L, 2L, 2L, 1L, 1L, 1L, 0L);
  }
}
