package dev.headroom.frontend.cli;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.internal.schema.Schema;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Timestamp;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** A verb. Extend {@link ResultCommand}, {@link CheckCommand} or {@link ScenarioCommand}. */
public abstract class EngineCommand {
  @Mixin private ReadingOptions reading = new ReadingOptions();

  private final Inputs inputs = new Inputs();
  private Schema schema = Schema.NONE;

  EngineCommand() {}

  /** Returns this run's reading, with the user's options applied. */
  protected final Inputs inputs() {
    return inputs;
  }

  /** Opens a scenario. */
  protected final Scenario scenario(Path path) {
    return Scenario.open(path, inputs);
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
    reading.applyTo(inputs);
    return execute(engine, out, terminal);
  }
}
