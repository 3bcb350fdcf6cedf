package dev.headroom.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.app.model.PlacementAlgorithm;
import org.junit.jupiter.api.Test;

class TangTest extends AlgorithmContract {
  @Override
  PlacementAlgorithm algorithm() {
    return PlacementAlgorithm.TANG;
  }

  @Override
  int trials() {
    return 100;
  }

  @Test
  void servesAboutThePublishedShareOnTheHardestSetting() {
    assertThat(solve(hardest(1000, 1)).objective()).isCloseTo(0.946, within(0.012));
  }

  @Test
  void refusesAPriceByName() {
    assertThatThrownBy(() -> solve(hardest(2, 1), options().withMinGain(1)))
        .hasMessageContaining("tang cannot honour min-gain");
  }
}
