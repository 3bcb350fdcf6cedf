package dev.headroom.service.internal.cli;

import dev.headroom.frontend.internal.EngineMain;
import dev.headroom.service.io.internal.ScenarioSchema;
import java.util.List;

/** The command line of service-placement. */
public final class Main {
  /** The engine's name and verbs. */
  public static final EngineMain ENGINE =
      new EngineMain(
          "service-placement",
          "Finds the route by which each connection passes its chain of services.",
          ScenarioSchema.TABLES,
          List.of(
              RouteCommand::new,
              PlanCommand::new,
              SurviveCommand::new,
              CompareCommand::new,
              CheckCommand::new,
              ImportCommand::new,
              GenerateCommand::new));

  private Main() {}

  /** Runs a verb and exits with its code. */
  public static void main(String[] arguments) {
    ENGINE.exit(arguments);
  }
}
