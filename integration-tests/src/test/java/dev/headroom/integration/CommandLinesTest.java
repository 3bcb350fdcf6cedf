package dev.headroom.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the five command lines have in common, tried on each engine's example. */
class CommandLinesTest {
  private static final Pattern VERB = Pattern.compile("(?m)^  ([a-z][a-z-]+)  ");

  @TempDir Path scenario;
  @TempDir Path out;

  private static List<Path> tables(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".csv")).sorted().toList();
    }
  }

  private void copyExample(Engine engine) throws IOException {
    try (Stream<Path> files = Files.list(engine.example())) {
      for (Path file : files.toList()) {
        Files.copy(file, scenario.resolve(file.getFileName()));
      }
    }
  }

  private List<String> plan(Engine engine) throws IOException {
    engine.run(engine.mainVerb(scenario, out)).exits(0);
    List<String> texts = new ArrayList<>();
    for (Path table : tables(out)) {
      texts.add(Files.readString(table));
    }
    return texts;
  }

  @ParameterizedTest
  @EnumSource
  void everyVerbsHelpHasAnExample(Engine engine) {
    String help = engine.run("--help").exits(0).out();
    List<String> verbs =
        VERB.matcher(help.substring(help.indexOf("Verbs:")))
            .results()
            .map(verb -> verb.group(1))
            .toList();
    assertThat(verbs).contains(engine.verb, "check", "generate");
    for (String verb : verbs) {
      assertThat(engine.run(verb, "--help").exits(0).out())
          .contains("Example", engine.module + " " + verb);
    }
  }

  @ParameterizedTest
  @EnumSource
  void tablesSavedByASpreadsheetGiveTheSamePlan(Engine engine) throws IOException {
    copyExample(engine);
    List<String> clean = plan(engine);
    for (Path table : tables(scenario)) {
      List<String> lines = new ArrayList<>();
      for (String line : Files.readAllLines(table)) {
        String semicolons =
            line.replaceAll("(?<=,)([^,\"]*;[^,\"]*)(?=,|$)", "\"$1\"")
                .replaceAll(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)", ";");
        lines.add(
            lines.isEmpty()
                ? semicolons.toUpperCase(Locale.ROOT).replace('_', ' ')
                : semicolons.replaceAll("(?<=[;|]\\d{1,9})\\.(?=\\d)", ","));
      }
      Files.writeString(
          table,
          "Exported on Monday\r\n\r\n" + String.join("\r\n", lines),
          StandardCharsets.UTF_16);
    }
    assertThat(plan(engine)).isNotEmpty().isEqualTo(clean);
  }

  @ParameterizedTest
  @CsvSource({
    "APP,machines,cpu",
    "SERVICE,nodes,capacity",
    "IPTV,classes,deadline",
    "GRID,resources,capacity",
    "CHANGE,changes,duration"
  })
  void badInputExitsTwoAndKeepsTheEarlierPlan(Engine engine, String name, String column)
      throws IOException {
    copyExample(engine);
    plan(engine);
    String earlier = Files.readString(out.resolve("result.json"));
    Path table = scenario.resolve(name + ".csv");
    List<String> lines = Files.readAllLines(table);
    String[] cells = lines.get(1).split(",", -1);
    cells[List.of(lines.get(0).split(",")).indexOf(column)] = "-4";

    Files.write(table, List.of(lines.get(0), String.join(",", cells), lines.get(1)));
    assertThat(engine.run(engine.mainVerb(scenario, out)).exits(2).err())
        .contains(name + ".csv, line 2, column " + column + ": '-4'", "line 3", "duplicate")
        .doesNotContain("\tat ");
    Files.write(table, List.of(lines.get(0).replace(column, "other"), lines.get(1)));
    assertThat(engine.run(engine.mainVerb(scenario, out)).exits(2).err())
        .contains("'" + column + "' is missing");
    Files.delete(table);
    assertThat(engine.run(engine.mainVerb(scenario, out)).exits(2).err())
        .contains("'" + name + "' is missing");
    assertThat(out.resolve("result.json")).hasContent(earlier);
  }
}
