package dev.headroom.frontend.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING;
import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_FOOTER_HEADING;

import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.common.solve.SolverUnavailableException;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.internal.AddedVerb;
import dev.headroom.frontend.internal.EngineMain;
import dev.headroom.frontend.internal.schema.Schema;
import dev.headroom.frontend.internal.schema.TableHelp;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Choices;
import dev.headroom.frontend.value.ClockTimes;
import dev.headroom.frontend.value.Durations;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** An engine's command line: its verbs, and the exit code and message for each way to end. */
public final class EngineCli {
  /** A plan, even a partial one, or a passed check. */
  public static final int OK = 0;

  /** A failed check, or a hard rule that cannot be met. */
  public static final int FAILED = 1;

  /** Bad input or usage. */
  public static final int BAD_INPUT = 2;

  /** A fault of ours. */
  public static final int BUG = 70;

  private static final int HELP_WIDTH = 100;
  private static final String TABLES_SECTION = "tables";

  private final String engine;
  private final String description;
  private final Schema schema;
  private final List<EngineCommand> verbs;

  /** Takes the module's name, one sentence about it, and new instances of its verbs. */
  public EngineCli(String engine, String description, EngineCommand... verbs) {
    this.engine = engine;
    this.description = description;
    this.schema = Schema.NONE;
    this.verbs = List.of(verbs);
  }

  /** For Headroom's own engines, which describe their tables. */
  EngineCli(EngineMain main) {
    engine = main.name();
    description = main.description();
    schema = main.schema();
    verbs = new ArrayList<>();
    main.verbs().forEach(verb -> verbs.add(verb.get()));
    if (!schema.tables().isEmpty()) {
      verbs.add(new InitCommand());
    }
    verbs.forEach(verb -> verb.describeTables(schema));
  }

  /**
   * Runs as the whole process: with logging to standard error and Ctrl-C handled. Never returns.
   */
  public void exit(String... arguments) {
    System.setProperty(CommandLineLogging.SWITCH, "true");
    Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
    // System.out would hide a failed write. A summary goes out in one piece, which suits `| head`.
    PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
    Terminal terminal = new Terminal(err, Terminal.attached());
    Runtime.getRuntime().addShutdownHook(new Thread(terminal::onShutdown));
    int code = run(out, err, terminal, arguments);
    terminal.finish(code);
    System.exit(code);
  }

  /** Runs inside another program, and returns the exit code. */
  public int run(PrintWriter out, PrintWriter err, String... arguments) {
    return run(out, err, new Terminal(err, false), arguments);
  }

  private int run(PrintWriter out, PrintWriter err, Terminal terminal, String... arguments) {
    int code = dispatch(out, err, terminal, arguments);
    if (!out.checkError()) {
      return code;
    }
    terminal.error(
        "Standard output cannot be written, so what it got is not whole. Check that its disk has"
            + " room, and that the program that reads it runs to the end.");
    err.flush();
    return Math.max(code, BAD_INPUT);
  }

  private int dispatch(PrintWriter out, PrintWriter err, Terminal terminal, String... arguments) {
    try {
      CommandLine line = commandLine(arguments).setOut(out).setErr(err);
      CommandLine.ParseResult parsed = line.parseArgs(arguments);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return OK;
      }
      if (!parsed.hasSubcommand()) {
        line.usage(err);
        return BAD_INPUT;
      }
      Object verb = parsed.subcommand().commandSpec().userObject();
      return verb instanceof AddedVerb added
          ? added.run(engine, out)
          : ((EngineCommand) verb).start(engine, out, terminal);
    } catch (ParameterException e) {
      terminal.error(e.getMessage());
      CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
      err.println("See: " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help");
      return BAD_INPUT;
    } catch (InputException | InvalidProblemException | SolverUnavailableException e) {
      terminal.error(e.getMessage());
      return BAD_INPUT;
    } catch (OutOfMemoryError e) {
      terminal.error(
          "This input needs more than the limit of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB of heap. Give Java more, as with JAVA_TOOL_OPTIONS=-Xmx8g.");
      return BAD_INPUT;
    } catch (RuntimeException | Error e) {
      terminal.error("This is a bug in Headroom. Please report it with these lines.");
      e.printStackTrace(err);
      return BUG;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Reflection on a verb's options is slow, so only a verb that is asked for is added. */
  CommandLine commandLine(String... arguments) {
    CommandSpec root = CommandSpec.create().name(engine);
    root.usageMessage().description(description).synopsisSubcommandLabel("VERB");
    root.usageMessage()
        .commandListHeading("Verbs:%n")
        .footer("%nEach verb's --help has an example, and the tables and columns that it reads.");
    List<EngineCommand> asked =
        verbs.stream()
            .filter(verb -> arguments.length > 0 && verb.name().equals(arguments[0]))
            .toList();
    CommandLine line = new CommandLine(addHelp(root));
    addTables(line, SECTION_KEY_COMMAND_LIST_HEADING, () -> TableHelp.listed(schema, HELP_WIDTH));
    for (EngineCommand verb : asked.isEmpty() ? verbs : asked) {
      CommandLine subcommand = new CommandLine(verb);
      addHelp(subcommand.getCommandSpec()).usageMessage().abbreviateSynopsis(true);
      addChoiceConverters(subcommand);
      addTableHelp(subcommand, verb);
      line.addSubcommand(subcommand);
    }
    if (asked.isEmpty()) {
      for (AddedVerb verb : ServiceLoader.load(AddedVerb.class)) {
        CommandLine subcommand = new CommandLine(verb);
        addHelp(subcommand.getCommandSpec()).usageMessage().abbreviateSynopsis(true);
        line.addSubcommand(subcommand);
      }
    }
    return line.registerConverter(Duration.class, converter(Durations::parse))
        .registerConverter(ZoneId.class, converter(ClockTimes::zone))
        .setExpandAtFiles(false)
        .setUsageHelpWidth(HELP_WIDTH);
  }

  /** Shows the tables between a verb's options and its example. */
  private void addTableHelp(CommandLine line, EngineCommand verb) {
    if (verb instanceof InitCommand) {
      InitCommand.dropReadingOptions(line.getCommandSpec());
      addTables(line, SECTION_KEY_FOOTER_HEADING, () -> TableHelp.explained(schema, HELP_WIDTH));
    } else {
      addTables(
          line,
          SECTION_KEY_FOOTER_HEADING,
          () -> TableHelp.listed(schema, verb.name(), HELP_WIDTH));
    }
  }

  private static void addTables(CommandLine line, String before, Supplier<String> text) {
    List<String> sections = new ArrayList<>(line.getHelpSectionKeys());
    sections.add(sections.indexOf(before), TABLES_SECTION);
    line.setHelpSectionKeys(sections).getHelpSectionMap().put(TABLES_SECTION, help -> text.get());
  }

  private CommandSpec addHelp(CommandSpec spec) {
    return spec.mixinStandardHelpOptions(true)
        .versionProvider(() -> new String[] {"Headroom " + engine + " " + version()});
  }

  /** Enum options are written in lower case with hyphens. */
  @SuppressWarnings({"unchecked", "rawtypes"}) // the enum's class is known only at run time
  private static void addChoiceConverters(CommandLine verb) {
    for (CommandLine.Model.ArgSpec argument : verb.getCommandSpec().args()) {
      for (Class type : argument.auxiliaryTypes()) {
        if (type.isEnum()) {
          verb.registerConverter(type, converter(text -> Choices.parse(text, type)));
        }
      }
    }
  }

  private static <T> CommandLine.ITypeConverter<T> converter(Function<String, T> parser) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (BadValue e) {
        throw new TypeConversionException(e.about(text));
      }
    };
  }

  private static String version() throws IOException {
    try (InputStream in = requireNonNull(EngineCli.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), UTF_8).strip();
    }
  }
}
