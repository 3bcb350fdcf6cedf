package dev.headroom.integration;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A page of the manual. */
record Page(Path file) {
  private static final Pattern FENCED = Pattern.compile("(?ms)^```(\\w+)\n(.*?)^```\n");
  private static final Pattern SESSION =
      Pattern.compile("(?m)^```sh\n([^`]*)```\n(?:\n```output\n([^`]*)```\n)?");
  private static final Pattern LINK = Pattern.compile("(?:]\\(|src=\")(?!https?:)([^)\"]+)[)\"]");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

  /** Commands, and what the page shows of their output. */
  record Session(List<String> commands, List<String> shown) {}

  static List<Page> all() throws IOException {
    try (Stream<Path> docs = Files.list(Engine.ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(Engine.ROOT.resolve("README.md")), docs.sorted())
          .filter(file -> file.toString().endsWith(".md"))
          .map(Page::new)
          .toList();
    }
  }

  /** Returns the page with an engine's recipes. */
  static Page of(Engine engine) {
    return new Page(Engine.ROOT.resolve("docs").resolve(engine.module + ".md"));
  }

  /** Returns the page with an engine's tables. */
  static Page referenceOf(Engine engine) {
    return new Page(Engine.ROOT.resolve("docs").resolve(engine.module + "-reference.md"));
  }

  static List<Page> withPrograms() throws IOException {
    return all().stream().filter(page -> !page.programs().isEmpty()).toList();
  }

  List<Session> sessions() {
    return SESSION
        .matcher(text())
        .results()
        .map(
            block ->
                new Session(
                    block.group(1).replace("\\\n", "").lines().toList(),
                    block.group(2) == null ? List.of() : block.group(2).lines().toList()))
        .toList();
  }

  /** Returns the text of each fenced block in a language. */
  List<String> blocks(String language) {
    return FENCED
        .matcher(text())
        .results()
        .filter(block -> block.group(1).equals(language))
        .map(block -> block.group(2))
        .toList();
  }

  /** Returns each Java snippet as the source of a class {@code Snippet} with a main method. */
  List<String> programs() {
    return blocks("java").stream().map(Page::program).toList();
  }

  private static String program(String snippet) {
    var isImport =
        snippet
            .lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    return "%s%npublic class Snippet { public static void main(String[] arguments) {%s%n}}"
        .formatted(isImport.get(true), isImport.get(false));
  }

  List<String> localLinks() {
    return LINK.matcher(text()).results().map(link -> link.group(1)).toList();
  }

  List<String> anchors() {
    return HEADING
        .matcher(text())
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  String text() {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return file.getFileName().toString();
  }
}
