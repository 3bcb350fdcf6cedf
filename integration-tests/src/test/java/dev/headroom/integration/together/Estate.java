package dev.headroom.integration.together;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.app.AppPlacement;
import dev.headroom.app.check.SizingChecker;
import dev.headroom.app.model.Application;
import dev.headroom.app.model.DisruptionBudget;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.MachineType;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.app.model.SizingOptions;
import dev.headroom.app.model.SizingPlan;
import dev.headroom.app.model.SizingProblem;
import dev.headroom.app.model.Spread;
import dev.headroom.app.model.TopologyKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The machines that app-placement buys for the forecast's peak, dealt out to three zones of four
 * racks, and the applications that run on them.
 *
 * @param encoders how many instances each application of {@link #CHAIN} has
 */
record Estate(List<Machine> machines, int encoders) {
  static final int CORES = 16;
  static final int ZONES = 3;
  static final int RACKS = 4 * ZONES;

  /** What a live channel passes, in order. Each instance reserves {@link #ENCODER_CORES}. */
  static final List<String> CHAIN = List.of("transcoder", "packager");

  static final int ENCODER_CORES = 4;

  /** The share of each machine that the peak leaves free, which must cover the loss of a rack. */
  private static final double SPARE = 0.2;

  /** The streamers' cores for each server of the forecast, which alone may leave 1% late. */
  private static final double MARGIN = 1.1;

  static Estate sizedFor(int servers, int encoders) {
    MachineType type = MachineType.of(Machine.of("standard", CORES, 32), 1);
    SizingProblem problem =
        SizingProblem.of(PlacementProblem.of(List.of(), applications(servers, encoders)))
            .withTypes(List.of(type));
    SizingOptions options = SizingOptions.defaults().withSpare(SPARE);

    SizingPlan plan = AppPlacement.size(problem, options);

    assertThat(SizingChecker.check(problem, options, plan).violations()).isEmpty();
    return new Estate(
        IntStream.range(0, plan.fleet().size())
            .mapToObj(
                i ->
                    type.named(plan.fleet().get(i).machine())
                        .withZone("zone-" + i % ZONES)
                        .withLabels("rack=rack-" + i % RACKS))
            .toList(),
        encoders);
  }

  private static List<Application> applications(int servers, int encoders) {
    List<Application> applications = new ArrayList<>();
    applications.add(Application.of("streamer", MARGIN * servers, 16).withMinInstances(2));
    applications.add(Application.of("gateway", servers / 4.0, 8).withMinInstances(2));
    for (String name : CHAIN) {
      applications.add(
          Application.of(name, 0, 4).withCpuReserved(ENCODER_CORES).withMinInstances(encoders));
    }
    return applications;
  }

  /** Returns the problem of an hour. The encoders are even over the zones, and stop one by one. */
  PlacementProblem problem(int servers, List<Instance> running) {
    return PlacementProblem.of(machines, applications(servers, encoders))
        .withPlacement(running)
        .withRules(
            List.of(
                Spread.of("transcoder", TopologyKey.ZONE, 1),
                Spread.of("packager", TopologyKey.ZONE, 1),
                DisruptionBudget.allowing("encoders", 1, "transcoder", "packager")));
  }

  /** Returns the machines of each rack. */
  Map<String, List<Machine>> racks() {
    return new TreeMap<>(machines.stream().collect(groupingBy(Estate::rack)));
  }

  List<String> machinesIn(String rack) {
    return racks().get(rack).stream().map(Machine::name).toList();
  }

  String rackOf(String machine) {
    return rack(machines.stream().filter(m -> m.name().equals(machine)).findAny().orElseThrow());
  }

  String zoneOf(String rack) {
    return racks().get(rack).get(0).zone();
  }

  private static String rack(Machine machine) {
    return TopologyKey.of("rack").domainOf(machine).orElseThrow();
  }
}
