package dev.headroom.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/**
 * Does what the reader of a page does: types its commands and runs its programs.
 *
 * @param checkout where the page's examples are
 * @param folder where {@code out/} and the compiled programs go
 */
record PageRunner(Path checkout, Path folder) {
  private static final Pattern ENGINE_COMMAND = Pattern.compile("\\./headroom \\w+-\\w+ .*");
  private static final String FAILS = "# exits with 1";
  private static final Pattern WORD = Pattern.compile("(?:[^ \"]|\"[^\"]*\")+");
  private static final Pattern PRINTED = Pattern.compile("println\\(.*; // ([^\\s,:]+)");

  /**
   * Runs the engines' commands in a block, checks their exit codes, and returns what they print.
   */
  String run(Page.Session session) {
    StringBuilder printed = new StringBuilder();
    session.commands().stream()
        .filter(ENGINE_COMMAND.asMatchPredicate())
        .forEach(
            command -> printed.append(run(command).exits(command.endsWith(FAILS) ? 1 : 0).out()));
    return printed.toString();
  }

  private Run run(String command) {
    List<String> words =
        WORD.matcher(command.replaceAll("\\s+#.*", ""))
            .results()
            .map(word -> word.group().replace("\"", ""))
            .toList();
    return Engine.of(words.get(1)).run(words.stream().skip(2).map(this::located).toList());
  }

  /** Compiles and runs a page's programs, which must print what their comments say. */
  void runPrograms(Page page) throws IOException, InterruptedException {
    String libraries = System.getProperty("java.class.path");
    assertThat(page.programs()).isNotEmpty();
    for (String program : page.programs()) {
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

  /** Finds an example, or an output under {@code out/}, in a word such as {@code name=FILE}. */
  private String located(String word) {
    int path = word.indexOf('=') + 1;
    if (word.contains("/examples/")) {
      return word.substring(0, path) + checkout.resolve(word.substring(path));
    }
    return word.startsWith("out/", path)
        ? word.substring(0, path) + folder.resolve(word.substring(path))
        : word;
  }
}
