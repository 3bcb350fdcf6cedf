package dev.headroom.integration;

import dev.headroom.frontend.internal.EngineMain;
import dev.headroom.frontend.internal.schema.Schema;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The five engines, with the example that each one's main verb runs on. */
public enum Engine {
  APP("app-placement", dev.headroom.app.internal.cli.Main.ENGINE, "place", "web-shop"),
  SERVICE("service-placement", dev.headroom.service.internal.cli.Main.ENGINE, "route", "metro"),
  IPTV("iptv-capacity", dev.headroom.iptv.internal.cli.Main.ENGINE, "plan", "evening"),
  GRID("grid-provisioning", dev.headroom.grid.internal.cli.Main.ENGINE, "replay", "campus"),
  CHANGE(
      "change-scheduler",
      dev.headroom.change.internal.cli.Main.ENGINE,
      "plan",
      "retail",
      "--from",
      "2027-01-04T00:00Z",
      "--to",
      "2027-01-18T00:00Z");

  /** The checkout. */
  public static final Path ROOT = Path.of("").toAbsolutePath().getParent();

  public final String module;
  public final String verb;
  private final String example;

  @SuppressWarnings("ImmutableEnumChecker")
  private final EngineMain commandLine;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> options;

  Engine(String module, EngineMain commandLine, String verb, String example, String... options) {
    this.module = module;
    this.commandLine = commandLine;
    this.verb = verb;
    this.example = example;
    this.options = List.of(options);
  }

  public static Engine of(String module) {
    return Arrays.stream(values())
        .filter(engine -> engine.module.equals(module))
        .findFirst()
        .orElseThrow();
  }

  public String basePackage() {
    return "dev.headroom." + name().toLowerCase(Locale.ROOT);
  }

  public Schema schema() {
    return commandLine.schema();
  }

  public Path example() {
    return ROOT.resolve(module).resolve("examples").resolve(example);
  }

  public Path runnableJar() {
    return ROOT.resolve(module).resolve("target").resolve(module + "-cli.jar");
  }

  /** Returns the arguments that run the main verb on a scenario like the example. */
  public List<String> mainVerb(Path scenario, Path out) {
    return Stream.concat(
            Stream.of(verb, scenario.toString(), "--out", out.toString()), options.stream())
        .toList();
  }

  /** Runs the command line in this JVM. */
  public Run run(List<String> arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        commandLine.run(
            new PrintWriter(out), new PrintWriter(err), arguments.toArray(String[]::new));
    return new Run(exit, out.toString(), err.toString());
  }

  public Run run(Object... arguments) {
    return run(Arrays.stream(arguments).map(String::valueOf).toList());
  }
}
