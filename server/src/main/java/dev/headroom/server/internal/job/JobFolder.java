package dev.headroom.server.internal.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A job's folder, which is its process's working folder and all that it may touch. Each argument
 * that takes files has a folder of its name under {@code in}.
 */
record JobFolder(Path path) {
  static final String IN = "in";
  static final String OUT = "out";

  /** Command lines cannot carry every letter in every locale, so the words go into a file. */
  private static final String WORDS = "words";

  private static final String BETWEEN_WORDS = "\0";

  Path in(String argument) {
    return path.resolve(IN).resolve(argument);
  }

  Path out() {
    return path.resolve(OUT);
  }

  Path result() {
    return out().resolve("result.json");
  }

  /** Returns the file that takes standard output. */
  Path printed() {
    return path.resolve("printed");
  }

  /** Stores the verb and its arguments, none of which holds a control character. */
  void writeWords(List<String> words) throws IOException {
    Files.write(path.resolve(WORDS), String.join(BETWEEN_WORDS, words).getBytes(UTF_8));
  }

  List<String> words() throws IOException {
    return Splitter.on(BETWEEN_WORDS).splitToList(Files.readString(path.resolve(WORDS)));
  }
}
