package dev.headroom.frontend.cli;

import dev.headroom.frontend.internal.EngineMain;
import dev.headroom.frontend.internal.access.CliAccess;
import picocli.CommandLine;

/** Opens this package to the rest of Headroom. {@link CliAccess} finds it by name. */
final class Friend implements CliAccess {
  @Override
  public EngineCli cli(EngineMain main) {
    return new EngineCli(main);
  }

  @Override
  public CommandLine parser(EngineMain main, String... arguments) {
    return new EngineCli(main).commandLine(arguments);
  }

  @Override
  public void objectiveAsShare(Result result) {
    result.objectiveAsShare();
  }
}
