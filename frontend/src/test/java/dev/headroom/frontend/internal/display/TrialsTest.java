package dev.headroom.frontend.internal.display;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.common.solve.Budget;
import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Status;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrialsTest {
  @ParameterizedTest
  @CsvSource({
    "10, , 3",
    "10000, , 6",
    "10000, 10000, 3",
    "10, 60000, 3",
    "12000, 10000, 0",
    "0, 0, 0"
  })
  void trialsOf300MillisecondsStopWithinTheirShare(long solve, Long limit, int expected) {
    Budget budget =
        limit == null
            ? Budget.defaults()
            : Budget.defaults().withTimeLimit(Duration.ofMillis(limit));
    AtomicLong clock = new AtomicLong();
    Trials trials =
        new Trials(
            new Outcome("search", Status.FEASIBLE, 1, 2, Duration.ofMillis(solve)),
            budget,
            clock::get);
    int ran = 0;
    for (int step = 0; step < 10; step++) {
      ran += trials.run(left -> clock.addAndGet(300_000_000) > 0) ? 1 : 0;
    }
    assertThat(ran).isEqualTo(expected);
    assertThat(trials.caption("Tried.")).contains(10 - expected + " further steps");
  }
}
