package dev.headroom.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual. An engine's command in an {@code sh} block must succeed, and print the {@code
 * output} block that follows. Commands that need the reader's own files stand in {@code text}
 * blocks.
 */
class ManualTest {
  private static final String PAGES = "dev.headroom.integration.Page#all";
  private static final Pattern ENGINE_COMMAND = Pattern.compile("\\./headroom \\w+-\\w+ .*");
  private static final Pattern PRINTED = Pattern.compile("println\\(.*; // ([^\\s,:]+)");

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource(PAGES)
  void commandsSucceedAndPrintWhatIsShown(Page page) {
    for (Page.Session session : page.sessions()) {
      StringBuilder printed = new StringBuilder();
      session.commands().stream()
          .filter(ENGINE_COMMAND.asMatchPredicate())
          .forEach(command -> printed.append(run(command).exits(0).out()));
      for (String line : session.shown()) {
        assertThat(comparable(printed.toString())).contains(comparable(line));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void snippetsCompileAndPrintWhatTheirCommentsSay(Engine engine) throws Exception {
    String libraries = System.getProperty("java.class.path");
    assertThat(Page.of(engine).programs()).isNotEmpty();
    for (String program : Page.of(engine).programs()) {
      Path source = Files.writeString(folder.resolve("Snippet.java"), program);
      ByteArrayOutputStream errors = new ByteArrayOutputStream();
      int exit =
          ToolProvider.getSystemJavaCompiler()
              .run(null, errors, errors, "-proc:none", "-cp", libraries, source.toString());
      assertThat(exit).as("%s", errors).isZero();
      String path = folder + File.pathSeparator + libraries;
      String printed =
          Run.process(folder, Run.java(), Run.QUICK_START, "-cp", path, "Snippet").exits(0).out();
      assertThat(printed).isNotBlank().doesNotContain("false");
      PRINTED
          .matcher(program)
          .results()
          .forEach(comment -> assertThat(printed).contains(comment.group(1)));
    }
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

  private Run run(String command) {
    List<String> words = List.of(command.replaceAll("\\s+#.*", "").split(" +", -1));
    return Engine.of(words.get(1)).run(words.stream().skip(2).map(this::located).toList());
  }

  /** Sends what the reader would write under {@code out/} to the test's folder. */
  private String located(String word) {
    if (word.contains("/examples/")) {
      return Engine.ROOT.resolve(word).toString();
    }
    int out = word.indexOf("out/");
    return out < 0 ? word : word.substring(0, out) + folder.resolve(word.substring(out));
  }

  /** Drops running times, and the padding of columns. */
  private static String comparable(String text) {
    return text.replaceAll(", [\\d.]+ s\\)", ")").replaceAll(" +", " ").strip();
  }
}
