package dev.headroom.grid.internal.cli;

import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.table.Measure;
import dev.headroom.frontend.value.Dimension;
import dev.headroom.frontend.value.Timestamp;
import dev.headroom.grid.io.internal.ProvisioningScenario;

/** Reads options that hold times. As in the tables, a bare number is seconds. */
final class Times {
  private Times() {}

  static double seconds(String text) {
    return Measure.of("time", Dimension.TIME).in("s").parse(text);
  }

  /** Reads a moment in the form that the scenario's times have. */
  static double moment(String text, ProvisioningScenario scenario, Inputs inputs) {
    if (scenario.zone().isEmpty()) {
      return seconds(text);
    }
    return ProvisioningScenario.seconds(
        Timestamp.parse(text, inputs.dateOrder()).orIn(inputs.zone()).moment().toInstant());
  }
}
