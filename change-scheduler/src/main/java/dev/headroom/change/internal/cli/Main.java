package dev.headroom.change.internal.cli;

import dev.headroom.change.io.internal.ScenarioSchema;
import dev.headroom.frontend.internal.EngineMain;
import java.util.List;

/** The command line of change-scheduler. */
public final class Main {
  /** The engine's name and verbs. */
  public static final EngineMain ENGINE =
      new EngineMain(
          "change-scheduler",
          "Decides when, and by whom, each IT change is carried out.",
          ScenarioSchema.TABLES,
          List.of(
              PlanCommand::new,
              SlotsCommand::new,
              CapacityCommand::new,
              SimulateCommand::new,
              CheckCommand::new,
              GenerateCommand::new));

  private Main() {}

  /** Runs a verb and exits with its code. */
  public static void main(String[] arguments) {
    ENGINE.exit(arguments);
  }
}
