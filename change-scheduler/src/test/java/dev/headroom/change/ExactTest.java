package dev.headroom.change;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.change.model.ScheduleAlgorithm;
import dev.headroom.common.solve.Status;
import org.junit.jupiter.api.Test;

class ExactTest extends PlannerContract {
  @Override
  ScheduleAlgorithm algorithm() {
    return ScheduleAlgorithm.EXACT;
  }

  @Override
  boolean findsSmallOptima() {
    return true;
  }

  @Test
  void provesSmallProblems() {
    for (int seed = 0; seed < 5; seed++) {
      assertThat(solve(Fixtures.random(seed, 10, false), Fixtures.firstHours(48)).status())
          .isEqualTo(Status.OPTIMAL);
    }
  }
}
