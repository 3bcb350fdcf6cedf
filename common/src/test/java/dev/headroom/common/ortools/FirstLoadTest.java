package dev.headroom.common.ortools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Runs in a JVM of its own, as the native library loads only once. */
class FirstLoadTest {
  public static void main(String[] arguments) {
    Thread.currentThread().interrupt();
    OrTools.glop().delete();
    System.out.println("loaded, interrupted " + Thread.interrupted());
  }

  @Test
  void loadsOnAnInterruptedThreadAndLeavesTheFlagSet() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), getClass().getName())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .contains("loaded, interrupted true");
    assertThat(process.waitFor()).isZero();
  }
}
