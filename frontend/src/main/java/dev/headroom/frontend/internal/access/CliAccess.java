package dev.headroom.frontend.internal.access;

import dev.headroom.frontend.cli.EngineCli;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.EngineMain;
import picocli.CommandLine;

/** The unreleased part of the package {@code cli}. */
public interface CliAccess {
  /** The one implementation. */
  CliAccess INSTANCE = Friends.of(CliAccess.class, EngineCli.class);

  /** Returns the command line of an engine that describes its tables. */
  EngineCli cli(EngineMain main);

  /** Returns the parser of the verb that the arguments begin with, or else of all verbs. */
  CommandLine parser(EngineMain main, String... arguments);

  /** Shows the objective and its bound as percentages. */
  void objectiveAsShare(Result result);
}
