package dev.headroom.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.app.model.Application;
import dev.headroom.app.model.DemandDistribution;
import dev.headroom.app.model.DemandPattern;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.PlacementAlgorithm;
import dev.headroom.app.model.PlacementOptions;
import dev.headroom.app.model.Workload;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GeneratorTest {
  private static final Workload WORKLOAD =
      Workload.of(20).withCpuLoad(0.5).withMemoryLoad(0.4).withCycles(3);

  private static List<double[]> demands(Workload workload) {
    List<double[]> demands = new ArrayList<>();
    AppPlacement.simulate(
        AppPlacement.generate(workload),
        PlacementOptions.defaults().withAlgorithm(PlacementAlgorithm.TANG),
        cycle ->
            demands.add(
                cycle.problem().applications().stream()
                    .mapToDouble(Application::cpuDemand)
                    .toArray()));
    return demands;
  }

  @Test
  void resetsAllDemandsAtTheGivenLoad() {
    double cpu =
        AppPlacement.generate(WORKLOAD).problem().machines().stream()
            .mapToDouble(Machine::cpu)
            .sum();
    List<double[]> demands = demands(WORKLOAD);
    assertThat(demands)
        .hasSize(3)
        .allSatisfy(
            cycle -> assertThat(Arrays.stream(cycle).sum()).isCloseTo(cpu / 2, within(0.1)));
    assertThat(demands.get(0))
        .hasSize(20)
        .isNotEqualTo(demands.get(1))
        .isEqualTo(demands(WORKLOAD).get(0));
  }

  @Test
  void followsThePowerLaw() {
    double[] sorted =
        Arrays.stream(demands(WORKLOAD.withDistribution(DemandDistribution.POWER_LAW)).get(0))
            .sorted()
            .toArray();
    assertThat(sorted[19] / sorted[17]).isCloseTo(Math.pow(3, 2.16), within(1e-3));
  }

  @Test
  void variesAllWithinAFifth() {
    List<double[]> demands = demands(WORKLOAD.withPattern(DemandPattern.VARY_ALL));
    for (int app = 0; app < 20; app++) {
      assertThat(demands.get(2)[app] / demands.get(0)[app])
          .isBetween(0.8 / 1.2, 1.2 / 0.8)
          .isNotEqualTo(1);
    }
  }

  @Test
  void variesTwoAtAConstantSum() {
    List<double[]> demands = demands(WORKLOAD.withPattern(DemandPattern.VARY_TWO));
    double[] differences =
        IntStream.range(0, 20)
            .mapToDouble(app -> demands.get(2)[app] - demands.get(0)[app])
            .filter(change -> change != 0)
            .toArray();
    assertThat(differences).hasSize(2);
    assertThat(differences[0] + differences[1]).isCloseTo(0, within(1e-6));
  }

  @Test
  void addsOneApplicationInEachCycle() {
    assertThat(
            demands(WORKLOAD.withPattern(DemandPattern.ADD_APPS)).stream()
                .map(cycle -> (int) Arrays.stream(cycle).filter(demand -> demand > 0).count()))
        .containsExactlyElementsOf(IntStream.rangeClosed(1, 20).boxed().toList());
  }
}
