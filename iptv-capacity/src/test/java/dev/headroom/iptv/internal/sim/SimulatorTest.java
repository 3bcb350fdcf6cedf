package dev.headroom.iptv.internal.sim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.common.flow.MaxFlow;
import dev.headroom.iptv.IptvCapacity;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.Delivery;
import dev.headroom.iptv.model.Policy;
import dev.headroom.iptv.model.PolicyRun;
import dev.headroom.iptv.model.SessionLog;
import dev.headroom.iptv.model.Shifting;
import dev.headroom.iptv.model.Simulation;
import dev.headroom.iptv.model.SimulationOptions;
import dev.headroom.iptv.model.Viewing;
import dev.headroom.iptv.model.Workload;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulatorTest {
  private static final SimulationOptions DEFAULTS = SimulationOptions.defaults();

  private static PolicyRun run(Simulation simulation, Policy policy) {
    return simulation.run(policy).orElseThrow();
  }

  @Test
  void theGeneratedDayHasThePapersPeaksAndRequests() {
    SessionLog log = IptvCapacity.generate(Workload.defaults());
    Streams streams = new Streams(log, Delivery.defaults());
    assertThat(IntStream.range(0, 86_400).map(streams::playing).max()).hasValue(11_686);
    assertThat(IntStream.range(0, 86_400).map(streams::changing).max()).hasValue(24_942);
    assertThat(
            IntStream.range(0, 86_400).map(at -> streams.playing(at) + streams.changing(at)).max())
        .hasValue(36_324);
    assertThat(log.requests()).isBetween(18_000_000L, 20_000_000L);
  }

  @Test
  void theAdaptivePolicyNeedsNoTimetable() {
    Workload day = Workload.defaults().withPeaks(600, 1100).withBursts(1300, 420, 70, 300);
    Simulation simulation = IptvCapacity.simulate(IptvCapacity.generate(day), DEFAULTS);
    assertThat(simulation.runs()).allMatch(run -> run.stalls() == 0);
    assertThat(simulation.gain(run(simulation, Policy.ADAPTIVE))).isBetween(0.95, 1.0);
    assertThat(simulation.gain(run(simulation, Policy.PAPER))).isLessThan(0.5);
  }

  @Test
  void thePapersPolicyClearsTheBurstOfAllButLateViewers() {
    List<Viewing> viewings = new ArrayList<>(Collections.nCopies(100, new Viewing(7, 3000)));
    viewings.addAll(Collections.nCopies(10, new Viewing(1300, 1000)));
    SessionLog log = SessionLog.of(viewings, Counts.generate(1831, at -> at == 1830 ? 500 : 0));
    assertThat(paperPeak(log, Shifting.defaults())).isEqualTo(510);
    assertThat(paperPeak(log, Shifting.defaults().withWindows(60, 300))).isEqualTo(500);
    assertThat(paperPeak(log, Shifting.defaults().withMoveProbability(0))).isEqualTo(610);
    assertThat(paperPeak(log, Shifting.defaults().withMoveProbability(0.5))).isBetween(545L, 580L);
    SessionLog offTheClock = log.withStart(ZonedDateTime.parse("2027-01-04T18:10Z"));
    assertThat(paperPeak(offTheClock, Shifting.defaults())).isEqualTo(610);
  }

  private static long paperPeak(SessionLog log, Shifting shifting) {
    Simulation simulation = IptvCapacity.simulate(log, DEFAULTS.withShiftings(List.of(shifting)));
    return run(simulation, Policy.PAPER).peak();
  }

  private static SessionLog randomLog(Random random, int seconds, int viewings, int longest) {
    return SessionLog.of(
        IntStream.range(0, viewings)
            .mapToObj(index -> new Viewing(random.nextInt(seconds), 1 + random.nextInt(longest)))
            .toList(),
        Counts.generate(seconds, second -> random.nextInt(12) == 0 ? random.nextInt(9) : 0));
  }

  @Test
  void theOfflineOptimumEqualsMaxFlowAndNoPolicyBeatsIt() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      SessionLog log = randomLog(random, 80, 1 + random.nextInt(25), 40);
      Delivery delivery = new Delivery(1 + random.nextInt(5), 1 + random.nextInt(4), 3);
      Shifting shifting = new Shifting(20, random.nextInt(20), 4, 1 + random.nextInt(12), 0.8);
      Simulation simulation =
          IptvCapacity.simulate(
              log, DEFAULTS.withDelivery(delivery).withShiftings(List.of(shifting)));
      long least = run(simulation, Policy.OFFLINE).peak();
      assertThat(fits(log, delivery, least)).isTrue();
      assertThat(fits(log, delivery, least - 1)).isFalse();
      long work = run(simulation, Policy.NONE).streams().sum();
      assertThat(simulation.runs())
          .hasSize(4)
          .allMatch(run -> run.peak() >= least && run.stalls() == 0 && run.streams().sum() == work);
    }
  }

  private static boolean fits(SessionLog log, Delivery delivery, long peak) {
    Streams streams = new Streams(log, delivery);
    int units = log.viewings().stream().mapToInt(Viewing::seconds).sum();
    int source = streams.seconds() + units;
    MaxFlow flow = new MaxFlow(source + 2, source, source + 1);
    for (int second = 0; second < streams.seconds(); second++) {
      if (streams.changing(second) > peak) {
        return false;
      }
      flow.addArc(second, source + 1, peak - streams.changing(second));
    }
    int node = streams.seconds();
    for (Viewing viewing : log.viewings()) {
      for (int unit = 0; unit < viewing.seconds(); unit++, node++) {
        flow.addArc(source, node, 1);
        int askedInChunk = Math.max(0, unit / delivery.chunkSeconds() - delivery.chunksAhead() + 1);
        for (int at = askedInChunk * delivery.chunkSeconds(); at <= unit; at++) {
          flow.addArc(node, viewing.start() + at, 1);
        }
      }
    }
    return flow.augment() == units;
  }

  @Test
  void theAdaptivePolicySeesOnlyThePast() {
    SessionLog log = randomLog(new Random(2), 9000, 2000, 1500);
    int cut = 6010;
    SessionLog other =
        SessionLog.of(
            log.viewings().stream().filter(viewing -> viewing.start() < cut).toList(),
            Counts.generate(9000, second -> second < cut ? log.channelChanges().get(second) : 99));
    long[] one =
        run(IptvCapacity.simulate(log, DEFAULTS), Policy.ADAPTIVE).streams().stream()
            .limit(cut)
            .toArray();
    assertThat(run(IptvCapacity.simulate(other, DEFAULTS), Policy.ADAPTIVE).streams().toArray())
        .startsWith(one);
  }

  @Test
  void aViewerTakesNoMoreThanItAskedForAndStallsWhenStarved() {
    Viewers viewers = new Viewers(new Delivery(2, 3, 1), 1);
    viewers.admit(new Viewing(0, 20));
    List<Long> sent = new ArrayList<>();
    for (int second = 0; second < 3; second++) {
      sent.add(viewers.send(100));
      assertThat(viewers.play()).isZero();
    }
    assertThat(sent).containsExactly(3L, 3L, 2L);
    assertThat(IntStream.range(0, 7).map(second -> viewers.play()).toArray())
        .containsExactly(0, 0, 0, 0, 0, 1, 1);
  }

  @Test
  void policiesThatTimeCutsShortAreLeftOut() {
    SessionLog log = randomLog(new Random(3), 500, 50, 100);
    assertThat(IptvCapacity.simulate(log, DEFAULTS.withTimeLimit(Duration.ZERO)).runs())
        .extracting(PolicyRun::policy)
        .containsExactly(Policy.NONE);
  }
}
