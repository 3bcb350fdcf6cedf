package dev.headroom.iptv.internal.cli;

import dev.headroom.frontend.internal.EngineMain;
import dev.headroom.iptv.io.internal.ScenarioSchema;
import java.util.List;

/** The command line of iptv-capacity. */
public final class Main {
  /** The engine's name and verbs. */
  public static final EngineMain ENGINE =
      new EngineMain(
          "iptv-capacity",
          "Finds how many servers each moment needs so that no deadline is missed.",
          ScenarioSchema.TABLES,
          List.of(
              PlanCommand::new,
              CheckCommand::new,
              SweepCommand::new,
              BacktestCommand::new,
              ForecastCommand::new,
              SimulateCommand::new,
              GenerateCommand::new));

  private Main() {}

  /** Runs a verb and exits with its code. */
  public static void main(String[] arguments) {
    ENGINE.exit(arguments);
  }
}
