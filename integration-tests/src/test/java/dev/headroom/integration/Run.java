package dev.headroom.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** How a command ended. */
public record Run(int exit, String out, String err) {
  /** A JVM option for processes that end before the optimising compiler would pay. */
  public static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  private static final int PATIENCE_SECONDS = 240;

  /** A process whose output goes to files, so that it never waits for a reader. */
  public record Started(Process process, Path out, Path err) {
    public Run finish() throws IOException, InterruptedException {
      boolean ended = process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
      process.destroyForcibly();
      assertThat(ended).as("the process ends").isTrue();
      return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    }
  }

  public static Started start(Path folder, List<?> command) throws IOException {
    Path out = Files.createTempFile(folder, "stdout", ".log");
    Path err = Files.createTempFile(folder, "stderr", ".log");
    Process process =
        new ProcessBuilder(command.stream().map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    return new Started(process, out, err);
  }

  public static Run process(Path folder, Object... command)
      throws IOException, InterruptedException {
    return start(folder, List.of(command)).finish();
  }

  public static Path java() {
    return Path.of(System.getProperty("java.home"), "bin", "java");
  }

  /** Asserts the exit code, showing the output if it is another. */
  public Run exits(int expected) {
    assertThat(exit).as("%s%s", out, err).isEqualTo(expected);
    return this;
  }
}
