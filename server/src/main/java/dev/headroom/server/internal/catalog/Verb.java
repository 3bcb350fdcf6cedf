package dev.headroom.server.internal.catalog;

import dev.headroom.frontend.cli.EngineCommand;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.internal.EngineMain;
import dev.headroom.frontend.internal.access.CliAccess;
import dev.headroom.frontend.internal.schema.TableDescription;
import dev.headroom.server.internal.http.Fault;
import dev.headroom.server.internal.http.Problem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/**
 * A verb of an engine, as a job can run it.
 *
 * @param engine its engine
 * @param name its name
 * @param description what {@code --help} says of it
 * @param arguments what a client may set, parameters first
 * @param output the options by which the server gets its result, and which no client may set
 */
public record Verb(
    EngineMain engine,
    String name,
    String description,
    List<Argument> arguments,
    Set<String> output) {
  private static final Set<String> OUTPUT = Set.of("out", "json");

  /** Returns an engine's verbs, in the order of its {@code --help}. */
  public static List<Verb> allOf(EngineMain engine) {
    return CliAccess.INSTANCE.parser(engine).getSubcommands().values().stream()
        .map(CommandLine::getCommandSpec)
        .filter(spec -> spec.userObject() instanceof EngineCommand)
        .map(spec -> of(engine, spec))
        .toList();
  }

  private static Verb of(EngineMain engine, CommandSpec spec) {
    List<Argument> all =
        Stream.<ArgSpec>concat(
                spec.positionalParameters().stream(),
                spec.options().stream()
                    .filter(option -> !option.usageHelp() && !option.versionHelp()))
            .map(Argument::of)
            .toList();
    return new Verb(
        engine,
        spec.name(),
        Argument.plain(spec.usageMessage().description()),
        all.stream().filter(argument -> !OUTPUT.contains(argument.name())).toList(),
        all.stream().map(Argument::name).filter(OUTPUT::contains).collect(Collectors.toSet()));
  }

  /** Returns the path to which its jobs are posted. */
  public String path() {
    return "/v1/" + engine.name() + "/" + name;
  }

  /** Returns the argument of this name, in which underscores may stand for hyphens. */
  public Optional<Argument> argument(String name) {
    String spelling = name.replaceFirst("^--", "").replace('_', '-');
    return arguments.stream().filter(argument -> argument.aliases().contains(spelling)).findFirst();
  }

  /** Returns the table that a file or form field is named after, if any. */
  public Optional<String> table(String name) {
    return engine.schema().tables().stream()
        .map(TableDescription::name)
        .filter(table -> Spelling.fold(table).equals(Spelling.fold(name)))
        .findFirst();
  }

  /** Returns the tables without which it cannot run. */
  public List<String> neededTables() {
    return engine.schema().tables().stream()
        .filter(table -> table.neededBy().contains(name))
        .map(TableDescription::name)
        .toList();
  }

  /**
   * Parses a command line that begins with this verb, without running it.
   *
   * @throws Problem if the verb would refuse it
   */
  public CommandLine.ParseResult parse(List<String> words) {
    try {
      return CliAccess.INSTANCE
          .parser(engine, name)
          .parseArgs(words.toArray(String[]::new))
          .subcommand();
    } catch (CommandLine.ParameterException e) {
      List<Fault> faults =
          Fault.parseAll(String.valueOf(e.getMessage()).replace("'--", "'"), Map.of());
      throw new Problem(400, faults);
    }
  }
}
