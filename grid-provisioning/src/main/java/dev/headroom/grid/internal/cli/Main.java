package dev.headroom.grid.internal.cli;

import dev.headroom.frontend.internal.EngineMain;
import dev.headroom.grid.io.internal.ScenarioSchema;
import java.util.List;

/** The command line of grid-provisioning. */
public final class Main {
  /** The engine's name and verbs. */
  public static final EngineMain ENGINE =
      new EngineMain(
          "grid-provisioning",
          "Decides which elastic requests are admitted, where, and at what quality.",
          ScenarioSchema.TABLES,
          List.of(
              ReplayCommand::new,
              QueueCommand::new,
              OptimizeCommand::new,
              CompareCommand::new,
              SweepCommand::new,
              CheckCommand::new,
              GenerateCommand::new));

  private Main() {}

  /** Runs a verb and exits with its code. */
  public static void main(String[] arguments) {
    ENGINE.exit(arguments);
  }
}
