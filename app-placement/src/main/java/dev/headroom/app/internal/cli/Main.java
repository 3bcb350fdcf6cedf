package dev.headroom.app.internal.cli;

import dev.headroom.app.io.internal.ScenarioSchema;
import dev.headroom.frontend.internal.EngineMain;
import java.util.List;

/** The command line of app-placement. */
public final class Main {
  /** The engine's name and verbs. */
  public static final EngineMain ENGINE =
      new EngineMain(
          "app-placement",
          "Decides how many instances of each application run, on which machines.",
          ScenarioSchema.TABLES,
          List.of(
              PlaceCommand::new,
              SizeCommand::new,
              SurviveCommand::new,
              CheckCommand::new,
              SimulateCommand::new,
              GenerateCommand::new,
              ImportKubernetesCommand::new));

  private Main() {}

  /** Runs a verb and exits with its code. */
  public static void main(String[] arguments) {
    ENGINE.exit(arguments);
  }
}
