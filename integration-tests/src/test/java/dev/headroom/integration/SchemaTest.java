package dev.headroom.integration;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.internal.schema.ColumnDescription;
import dev.headroom.frontend.internal.schema.Guide;
import dev.headroom.frontend.internal.schema.TableDescription;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.TableSpec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slf4j.LoggerFactory;

/** Holds each engine's description of its tables to its readers, its help and its page. */
class SchemaTest {
  private static final boolean THOROUGH = System.getenv("HEADROOM_THOROUGH") != null;

  /** What a verb needs beside the example, or what keeps it short. */
  private static final Map<String, List<String>> OPTIONS =
      Map.of(
          "CHANGE slots", List.of("--application", "shop"),
          "CHANGE simulate", List.of("--hours", "200"),
          "IPTV forecast", List.of("--horizon", "2h"),
          "APP simulate", List.of("--cycles", "2"));

  /** The example's classes, which iptv-capacity seeks as tables and columns of their own names. */
  private static final Set<String> CLASSES = Set.of("live", "vod", "backup");

  /** Tables that a verb looks for and makes no use of. */
  private static final Map<String, Set<String>> ONLY_PROBED =
      Map.of("GRID queue", Set.of("prices", "failures"));

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void thePageExplainsExactlyTheDescribedTables(Engine engine) {
    String page = Page.referenceOf(engine).text();
    List<String> shown =
        Pattern.compile(Pattern.quote(Guide.MARKDOWN_HEAD) + "((?:\\|.*\n)+)")
            .matcher(page)
            .results()
            .flatMap(table -> Stream.of(table.group(1).split("(?m)^(?=\\| `)")))
            .toList();
    assertThat(shown)
        .containsExactlyInAnyOrderElementsOf(
            engine.schema().tables().stream()
                .map(table -> Guide.markdownRows(engine.schema(), table))
                .toList());
  }

  @ParameterizedTest
  @EnumSource
  void theHelpShowsTheColumnsThatEachVerbReads(Engine engine) {
    String explained = unwrapped(engine.run("init", "--help").exits(0).out());
    assertThat(explained).contains("--out").doesNotContain("--encoding");
    String overview = unwrapped(engine.run("--help").exits(0).out());
    for (String verb : THOROUGH ? verbs(engine) : List.of(engine.verb)) {
      String help = unwrapped(engine.run(verb, "--help").exits(0).out());
      for (TableDescription table : engine.schema().tables()) {
        String columns =
            table.columns().stream().map(ColumnDescription::label).collect(joining(", "));
        assertThat(overview).contains(table.label(engine.verb) + " " + columns);
        String line = table.name() + (table.neededBy().contains(verb) ? " " : "? ") + columns;
        assertThat(help.contains(line)).as(line).isEqualTo(table.readBy().contains(verb));
      }
    }
    engine.schema().tables().stream()
        .flatMap(table -> table.columns().stream())
        .forEach(column -> assertThat(explained).contains(column.meaning().replace("`", "")));
  }

  @ParameterizedTest
  @EnumSource
  void anAliasPointsToOneThingOnly(Engine engine) {
    List<TableDescription> tables = engine.schema().tables();
    assertThat(tables.stream().flatMap(table -> folded(table.name(), table.aliases())))
        .doesNotHaveDuplicates();
    for (TableDescription table : tables) {
      assertThat(table.columns().stream().flatMap(each -> folded(each.name(), each.aliases())))
          .doesNotHaveDuplicates();
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyVerbRunsOnTheExampleAndAsksForTheDescribedTables(Engine engine) {
    assumeTrue(THOROUGH || engine == Engine.IPTV, "needs HEADROOM_THOROUGH");
    Path scenario = init(engine);
    List<TableSpec> asked = new ArrayList<>();
    for (String verb : verbs(engine)) {
      List<TableSpec> specs =
          specsAskedFor(() -> assertThat(run(engine, verb, scenario).exits(0).err()).isEmpty());
      Set<String> names = new HashSet<>(specs.stream().map(TableSpec::name).toList());
      names.removeAll(CLASSES);
      names.removeAll(ONLY_PROBED.getOrDefault(engine + " " + verb, Set.of()));
      List<TableDescription> described = engine.schema().readBy(verb);
      assertThat(names)
          .as(verb)
          .isSubsetOf(described.stream().map(TableDescription::name).toList());
      // These two read what the plan or the scenario before them calls for.
      if (!verb.equals("check") && !(engine == Engine.IPTV && verb.equals("simulate"))) {
        assertThat(names).as(verb).hasSameSizeAs(described);
      }
      asked.addAll(specs);
    }
    for (TableDescription table : engine.schema().tables()) {
      assertThat(asked.stream().filter(spec -> spec.name().equals(table.name())).findFirst())
          .hasValueSatisfying(
              usual -> assertThat(usual.required()).hasSameElementsAs(table.spec().required()));
      for (List<String> form : table.otherForms()) {
        List<TableSpec> specs = specsAskedFor(() -> runWithHeader(engine, scenario, table, form));
        assertThat(specs.stream().map(TableSpec::required)).contains(form);
        asked.addAll(specs);
      }
      assertThat(
              asked.stream()
                  .filter(spec -> spec.name().equals(table.name()))
                  .flatMap(spec -> spec.columns().stream())
                  .filter(column -> !CLASSES.contains(column)))
          .as(table.name())
          .hasSameElementsAs(table.spec().columns());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aVerbFailsWithoutEachTableThatItNeeds(Engine engine) throws IOException {
    assumeTrue(THOROUGH, "needs HEADROOM_THOROUGH");
    Path scenario = init(engine);
    for (TableDescription table : engine.schema().tables()) {
      if (!table.neededBy().isEmpty()) {
        Path file = scenario.resolve(table.name() + ".csv");
        Path aside = Files.move(file, folder.resolve("aside"));
        assertThat(run(engine, table.neededBy().get(0), scenario).exits(2).err())
            .contains(table.name());
        Files.move(aside, file);
      }
    }
  }

  private Path init(Engine engine) {
    Path scenario = folder.resolve("scenario");
    engine.run("init", "--out", scenario).exits(0);
    return scenario;
  }

  /** Returns the verbs that read tables, the main one first. */
  private static List<String> verbs(Engine engine) {
    return engine.schema().tables().stream()
        .flatMap(table -> table.readBy().stream())
        .distinct()
        .toList();
  }

  private Run run(Engine engine, String verb, Path scenario) {
    List<String> arguments = new ArrayList<>(List.of(verb, scenario.toString(), "--strict"));
    if (verb.equals("check") || verb.equals(engine.verb)) {
      arguments.add(verb.equals("check") ? "--plan" : "--out");
      arguments.add(folder.resolve("plan").toString());
    }
    arguments.addAll(OPTIONS.getOrDefault(engine + " " + verb, List.of()));
    return engine.run(arguments);
  }

  private void runWithHeader(
      Engine engine, Path scenario, TableDescription table, List<String> header) {
    Path file = folder.resolve("form.csv");
    try {
      Files.writeString(file, String.join(",", header));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    assertThat(engine.run(engine.verb, scenario, "--table", table.name() + "=" + file).err())
        .doesNotContain("is missing");
  }

  /** Returns what the readers ask of a scenario during a run, as its log tells. */
  private static List<TableSpec> specsAskedFor(Runnable run) {
    Logger log = (Logger) LoggerFactory.getLogger(Scenario.class);
    ListAppender<ILoggingEvent> events = new ListAppender<>();
    events.start();
    log.addAppender(events);
    log.setAdditive(false);
    log.setLevel(Level.TRACE);
    try {
      run.run();
    } finally {
      log.setLevel(null);
      log.setAdditive(true);
      log.detachAppender(events);
    }
    return events.list.stream()
        .filter(event -> event.getMessage().startsWith("asking the scenario"))
        .flatMap(event -> Arrays.stream(event.getArgumentArray()))
        .map(TableSpec.class::cast)
        .filter(spec -> !spec.name().equals("reading_options"))
        .toList();
  }

  private static Stream<String> folded(String name, List<String> aliases) {
    return Stream.concat(Stream.of(name), aliases.stream()).map(Spelling::fold);
  }

  private static String unwrapped(String help) {
    return help.replaceAll("\\s+", " ");
  }
}
