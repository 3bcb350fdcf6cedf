package dev.headroom.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual. An engine's command in an {@code sh} block must succeed, and print the {@code
 * output} block that follows. One that is meant to fail ends in {@code # exits with 1}. Commands
 * that need the reader's own files stand in {@code text} blocks.
 */
class ManualTest {
  private static final String PAGES = "dev.headroom.integration.Page#all";

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource(PAGES)
  void commandsSucceedAndPrintWhatIsShown(Page page) {
    for (Page.Session session : page.sessions()) {
      String printed = new PageRunner(Engine.ROOT, folder).run(session);
      for (String line : session.shown()) {
        assertThat(comparable(printed)).contains(comparable(line));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.headroom.integration.Page#withPrograms")
  void snippetsCompileAndPrintWhatTheirCommentsSay(Page page) throws Exception {
    new PageRunner(Engine.ROOT, folder).runPrograms(page);
  }

  @Test
  void theReadmeShowsTheTablesThatItsCommandReads() throws IOException {
    Path example = Engine.ROOT.resolve("iptv-capacity/examples/small");
    assertThat(new Page(Engine.ROOT.resolve("README.md")).blocks("csv"))
        .containsExactly(
            Files.readString(example.resolve("demand.csv")),
            Files.readString(example.resolve("classes.csv")));
  }

  @ParameterizedTest
  @EnumSource
  void anEnginesPageShowsItsLibrary(Engine engine) {
    assertThat(Page.of(engine).programs()).isNotEmpty();
  }

  @ParameterizedTest
  @MethodSource(PAGES)
  void linksLeadSomewhere(Page page) {
    for (String link : page.localLinks()) {
      String[] parts = link.split("#", -1);
      Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
      assertThat(target).exists();
      if (parts.length > 1) {
        assertThat(new Page(target).anchors()).as(link).contains(parts[1]);
      }
    }
  }

  /** Drops running times, and the padding of columns. */
  private static String comparable(String text) {
    return text.replaceAll(", [\\d.]+ s\\)", ")").replaceAll(" +", " ").strip();
  }
}
