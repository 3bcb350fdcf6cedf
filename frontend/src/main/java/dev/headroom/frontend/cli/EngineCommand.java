package dev.headroom.frontend.cli;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.internal.reading.Account;
import dev.headroom.frontend.internal.reading.Audit;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.internal.schema.Schema;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Timestamp;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A verb. Extend {@link ResultCommand}, {@link CheckCommand} or {@link ScenarioCommand}. */
public abstract class EngineCommand {
  @Mixin private ReadingOptions reading = new ReadingOptions();

  @Spec private CommandSpec spec;

  private final Inputs inputs = new Inputs();
  private Optional<Scenario> opened = Optional.empty();
  private Schema schema = Schema.NONE;

  EngineCommand() {}

  /** Returns this run's reading, with the user's options applied. */
  protected final Inputs inputs() {
    return inputs;
  }

  /** Opens a scenario. */
  protected final Scenario scenario(Path path) {
    Scenario scenario =
        opened
            .filter(early -> early.path().equals(path))
            .orElseGet(() -> Scenario.open(path, inputs));
    opened = Optional.of(scenario);
    return scenario;
  }

  /** Reads an option's value with a parser that throws {@link BadValue}. */
  protected static <T> T option(String name, String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (BadValue e) {
      throw new InputException(name + ": " + e.about(text));
    }
  }

  /** Reads an option that holds a date and time, in any spelling that a table may use. */
  protected final OffsetDateTime moment(String name, String text) {
    return option(
        name,
        text,
        given -> Timestamp.parse(given, inputs.dateOrder()).orIn(inputs.zone()).moment());
  }

  abstract int execute(String engine, PrintWriter out, Terminal terminal);

  final void describeTables(Schema tables) {
    schema = tables;
  }

  final Schema schema() {
    return schema;
  }

  final String name() {
    return getClass().getAnnotation(Command.class).name();
  }

  final int start(String engine, PrintWriter out, Terminal terminal) {
    inputs.onWarning(terminal::warning);
    Ledger.of(inputs).begin(name(), schema());
    reading.applyTo(inputs);
    // The scenario's own reading options also settle the verb's, such as a time without a zone.
    opened = scenarioArgument().flatMap(path -> TableAccess.INSTANCE.scenarioAt(path, inputs));
    try {
      return execute(engine, out, terminal);
    } catch (InputException e) {
      throw opened.map(tables -> TableAccess.INSTANCE.withAllThatIsMissing(tables, e)).orElse(e);
    }
  }

  /** Returns the account of what was read so far, and warns of or stops at what looks amiss. */
  final Account account() {
    return Audit.of(Ledger.of(inputs), reading.strict());
  }

  private Optional<Path> scenarioArgument() {
    return spec.positionalParameters().stream()
        .filter(parameter -> parameter.paramLabel().equals("SCENARIO"))
        .flatMap(parameter -> Stream.ofNullable(parameter.<Path>getValue()))
        .findFirst();
  }
}
