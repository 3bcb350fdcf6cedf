package dev.headroom.iptv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.frontend.input.InputException;
import dev.headroom.iptv.io.ScalingStates;
import dev.headroom.iptv.model.ScalingDecision;
import dev.headroom.iptv.model.ScalingOptions;
import dev.headroom.iptv.model.ScalingOptions.Deadline;
import dev.headroom.iptv.model.ScalingState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScalingControllerTest {
  private static final Duration MINUTE = Duration.ofMinutes(1);

  /** Servers that serve 10 requests a minute and take two minutes to start. */
  private static ScalingOptions options(int deadline) {
    return ScalingOptions.of(MINUTE, 10, List.of(new Deadline("web", deadline))).withStartLag(2);
  }

  private static ScalingController taught(
      ScalingOptions options, int slots, IntToLongFunction demand) {
    ScalingController controller = ScalingController.of(options);
    IntStream.range(0, slots).forEach(slot -> controller.observe(demand.applyAsLong(slot)));
    controller.takeOver(controller.decision().servers());
    return controller;
  }

  /** Drives the controller through more slots, and returns the mean of the servers paid. */
  private static double drive(ScalingController controller, int slots, IntToLongFunction demand) {
    int from = (int) controller.decision().slot();
    return IntStream.range(from, from + slots)
        .mapToLong(slot -> controller.observe(demand.applyAsLong(slot)).paid())
        .average()
        .orElseThrow();
  }

  private static ScalingOptions randomOptions(Random random) {
    List<Deadline> deadlines =
        IntStream.rangeClosed(0, random.nextInt(3))
            .mapToObj(each -> new Deadline("class " + each, random.nextInt(12)))
            .toList();
    return ScalingOptions.of(
            Duration.ofSeconds(1 + random.nextInt(9)), (1 + random.nextInt(8)) / 4.0, deadlines)
        .withStartLag(random.nextInt(20))
        .withStep(1 + random.nextInt(4))
        .withLate(0.05)
        .withServerLimits(random.nextInt(3), 8 + random.nextInt(30));
  }

  @Test
  void itsFleetKeepsTheTermsAndItsLateShareIsThatOfAQueueOfSingleRequests() {
    int lateInAll = 0;
    for (int seed = 0; seed < 16; seed++) {
      Random random = new Random(seed);
      ScalingOptions options = randomOptions(random);
      ScalingController controller = ScalingController.of(options);
      ScalingDecision decision = controller.takeOver(4);
      long[] ripe = new long[200];
      long ready = 4;
      long paid = 4;
      // Each request is four quarters, queued by their deadline.
      PriorityQueue<Integer> quarters = new PriorityQueue<>();
      int late = 0;
      int requests = 0;
      for (int slot = 0; slot < 120; slot++) {
        ripe[slot + options.startLag()] += decision.start();
        ready += ripe[slot] - decision.stop();
        paid += decision.start() - decision.stop();
        assertThat(List.of(decision.servers(), decision.paid())).isEqualTo(List.of(ready, paid));
        assertThat(paid).isBetween(options.minServers(), options.maxServers());
        assertThat(slot % options.step() == 0 || decision.start() + decision.stop() == 0).isTrue();
        long[] arrivals =
            random.longs(options.deadlines().size(), 0, slot / 30 % 2 == 0 ? 4 : 12).toArray();
        for (int each = 0; each < arrivals.length; each++) {
          requests += (int) arrivals[each];
          for (int quarter = 0; quarter < 4 * arrivals[each]; quarter++) {
            quarters.add(slot + options.deadlines().get(each).slots());
          }
        }
        for (int quarter = 0; quarter < 4 * options.serverRate() * (double) ready; quarter++) {
          quarters.poll();
        }
        int now = slot;
        late += (int) (quarters.stream().filter(due -> due == now).count() + 3) / 4;
        decision = controller.observe(arrivals);
        assertThat(decision.backlog()).isEqualTo(quarters.size() / 4.0);
      }
      long counted = Math.round(decision.lateShare() * requests);
      assertThat(counted)
          .as("seed %d", seed)
          .isBetween((long) late, options.deadlines().size() == 1 ? late : Math.round(1.2 * late));
      lateInAll += late;
    }
    assertThat(lateInAll).isPositive();
  }

  @Test
  void aResumedControllerDecidesAsTheOneThatWasSaved(@TempDir Path folder) {
    for (int seed = 0; seed < 2; seed++) {
      Random random = new Random(seed);
      ScalingOptions options = randomOptions(random);
      ScalingController controller = ScalingController.of(options);
      int classes = options.deadlines().size();
      for (int slot = 0; slot < 1001; slot++) {
        controller.observe(random.longs(classes, ScalingController.GAP, 6).toArray());
      }
      ScalingState state = controller.snapshot();
      if (seed == 0) {
        ScalingStates.save(state, folder.resolve("state.json"));
        state = ScalingStates.load(folder.resolve("state.json"));
      }
      ScalingController resumed = ScalingController.resume(state);
      assertThat(resumed.decision()).isEqualTo(controller.decision());
      for (int slot = 0; slot < 200; slot++) {
        long[] arrivals = random.longs(classes, ScalingController.GAP, 9).toArray();
        assertThat(resumed.observe(arrivals)).isEqualTo(controller.observe(arrivals));
      }
      assertThat(resumed.snapshot().equals(controller.snapshot())).isTrue();
    }
  }

  @Test
  void theMarginFollowsTheLateShareAskedFor() {
    List<Double> bills = new ArrayList<>();
    for (double late : new double[] {0.02, 0.002}) {
      Random random = new Random(1);
      IntToLongFunction noise = slot -> Math.round(1000 + 150 * random.nextGaussian());
      ScalingController controller = taught(options(0).withLate(late), 1500, noise);
      bills.add(drive(controller, 1500, noise));
      assertThat(controller.decision().lateShare()).isBetween(late / 4, 1.2 * late);
    }
    assertThat(bills).isSorted().allMatch(servers -> servers < 140);
  }

  @Test
  void withALongDeadlineNothingIsLateAndHardlyAServerIdles() {
    long[] demand = new Random(1).ints(200).mapToLong(draw -> draw % 4 == 0 ? 2000 : 100).toArray();
    IntToLongFunction bursts = slot -> demand[slot / 5];
    ScalingController controller = taught(options(30).withLate(0), 300, bursts);
    double needed = IntStream.range(300, 1000).mapToLong(bursts).average().orElseThrow() / 10;
    assertThat(drive(controller, 700, bursts)).isLessThan(1.08 * needed);
    assertThat(controller.decision().lateShare()).isZero();
  }

  @Test
  void serversAreReadyForABurstThatComesInOnlySomeHours() {
    boolean[] bursts = new boolean[60];
    Random random = new Random(1);
    IntStream.range(0, bursts.length).forEach(hour -> bursts[hour] = random.nextInt(3) == 0);
    IntToLongFunction demand = slot -> bursts[slot / 60] && slot % 60 / 5 == 4 ? 1000 : 200;
    ScalingController controller = taught(options(0).withLate(0.005), 40 * 60, demand);
    // A fixed fleet needs 100 servers.
    assertThat(drive(controller, 19 * 60, demand)).isLessThan(40);
    assertThat(controller.decision().lateShare()).isLessThan(0.005);
  }

  @Test
  void aGapIsNotAnAbsenceOfDemand() {
    ScalingController blind = taught(options(1), 100, slot -> 500);
    assertThat(drive(blind, 300, slot -> ScalingController.GAP)).isBetween(49.0, 55.0);
    drive(blind, 10, slot -> 500);
    assertThat(blind.decision().lateShare()).isZero();

    ScalingController idle = taught(options(1), 100, slot -> 500);
    assertThat(drive(idle, 300, slot -> 0)).isLessThan(10);

    ScalingController fresh = ScalingController.of(options(1));
    fresh.takeOver(7);
    assertThat(drive(fresh, 20, slot -> ScalingController.GAP)).isEqualTo(7);
  }

  @Test
  void aClassThatIsMeasuredIsFollowedWhileAnotherIsNot() {
    ScalingController controller =
        ScalingController.of(
            ScalingOptions.of(MINUTE, 10, List.of(new Deadline("a", 0), new Deadline("b", 0))));
    IntStream.range(0, 100).forEach(slot -> controller.observe(300, 200));
    IntStream.range(0, 100).forEach(slot -> controller.observe(900, ScalingController.GAP));
    assertThat(controller.decision().expected()).isCloseTo(1100, within(30.0));
  }

  @Test
  void serversThatFailedAreReplacedAndTheirBacklogCleared() {
    ScalingController controller = taught(options(1), 100, slot -> 500);
    controller.correct(10, 900);
    assertThat(controller.observe(500).start()).isGreaterThan(40);
    drive(controller, 10, slot -> 500);
    assertThat(controller.decision().backlog()).isLessThanOrEqualTo(500);
  }

  @Test
  void senselessCallsAreRefusedAndChangeNothing(@TempDir Path folder) throws IOException {
    ScalingController controller = taught(options(1), 5, slot -> 500);
    ScalingState before = controller.snapshot();
    assertThatThrownBy(() -> controller.observe(1, 2)).hasMessageContaining("one for each class");
    assertThatThrownBy(() -> controller.observe(-2)).hasMessageContaining("'web' has -2 arrivals");
    assertThatThrownBy(() -> controller.correct(3, -1)).isInstanceOf(InvalidProblemException.class);
    assertThatThrownBy(() -> controller.takeOver(-1)).isInstanceOf(InvalidProblemException.class);
    assertThat(controller.snapshot().equals(before)).isTrue();
    assertThatThrownBy(() -> options(1).withLate(1)).hasMessageContaining("late share");
    assertThatThrownBy(
            () -> ScalingController.resume(new ScalingState(options(9), before.learnt())))
        .hasMessageContaining("Resume it as it was saved");
    Path other = Files.writeString(folder.resolve("other.json"), "{\"kind\": \"plan\"}");
    assertThatThrownBy(() -> ScalingStates.load(other))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("other.json");
  }
}
