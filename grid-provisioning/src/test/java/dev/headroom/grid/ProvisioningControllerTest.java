package dev.headroom.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.grid.model.Adjustment;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.ControllerState;
import dev.headroom.grid.model.Decision;
import dev.headroom.grid.model.Price;
import dev.headroom.grid.model.ProvisioningOptions;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import dev.headroom.grid.model.Share;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProvisioningControllerTest {
  private static final List<Resource> TWO = List.of(Resource.of("a", 10), Resource.of("b", 10));
  private final ProvisioningController controller =
      ProvisioningController.of(TWO, ProvisioningOptions.defaults());

  @Test
  void nothingChangesWhileNothingHappens() {
    controller.request(0, Request.of("x", 0, 100, 2, 8));
    controller.request(0, Request.of("later", 60, 100, 5));
    assertThat(controller.nextDue()).hasValue(60);
    assertThat(controller.advance(59).adjustments()).isEmpty();
    assertThat(controller.advance(60).adjustments())
        .extracting(Adjustment::kind)
        .containsExactly(Adjustment.Kind.START);
    assertThat(controller.advance(30).time()).isEqualTo(60);
  }

  @Test
  void degradesAndRestores() {
    controller.request(0, Request.of("x", 0, 100, 2, 8).withResources(List.of("a")));
    controller.degrade(1, "a", Amount.of(3));
    assertThat(controller.shares("x")).containsExactly(new Share("a", Amount.of(2)));
    assertThat(controller.restore(2, "a", Amount.of(10)).adjustments())
        .extracting(Adjustment::kind)
        .containsExactly(Adjustment.Kind.RAISE);
    assertThat(controller.degrade(3, "a", Amount.of(0)).rejects("x")).isTrue();
    assertThat(controller.nextDue()).isEmpty();
  }

  @Test
  void aBadCallChangesNothing() {
    controller.request(0, Request.of("x", 0, 100, 2));
    ControllerState before = controller.snapshot();
    List<Runnable> calls =
        List.of(
            () -> controller.request(1, Request.of("x", 1, 2, 2)),
            () -> controller.request(200, Request.of("y", 1, 300, 2).withResources(List.of("c"))),
            () ->
                controller.request(
                    200, Request.of("y", 1, 300, List.of(Amount.of(Map.of("cpu", 1.0))))),
            () ->
                controller.request(
                    200,
                    Request.of("y", 1, 300, 2),
                    List.of(Price.of("y", 2).withLevel(Amount.of(3)))),
            () -> controller.degrade(200, "c", Amount.of(1)),
            () -> controller.advance(Double.NaN));
    calls.forEach(
        call -> assertThatThrownBy(call::run).isInstanceOf(InvalidProblemException.class));
    assertThat(controller.snapshot()).isEqualTo(before);
  }

  @Test
  void refusesAStateOverCapacity() {
    controller.request(0, Request.of("x", 0, 100, 8).withResources(List.of("a")));
    ControllerState state = controller.snapshot();
    ControllerState edited =
        new ControllerState(
            TWO,
            Map.of("a", Amount.of(7)),
            state.options(),
            state.time(),
            1,
            state.traffic(),
            state.admitted());
    assertThatThrownBy(() -> ProvisioningController.resume(edited))
        .hasMessageContaining("more on 'a'");
  }

  @Test
  void decisionsOfSeveralThreadsFormOneSoundSequence() throws InterruptedException {
    AtomicLong clock = new AtomicLong();
    Map<Long, Decision> decisions = Collections.synchronizedMap(new TreeMap<>());
    Runnable caller =
        () -> {
          for (int i = 0; i < 250; i++) {
            int now = Math.toIntExact(clock.incrementAndGet());
            Decision decision =
                i % 3 == 2
                    ? controller.release(now, "q" + (now - 2))
                    : controller.request(now, Request.of("q" + now, now, now + 9, 2, 5, 7));
            decisions.put(decision.sequence(), decision);
          }
        };
    List<Thread> threads = Stream.generate(() -> new Thread(caller)).limit(4).toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    assertThat(decisions).hasSize(1000);
    decisions.values().forEach(new Site(TWO)::carryOut);
  }
}
