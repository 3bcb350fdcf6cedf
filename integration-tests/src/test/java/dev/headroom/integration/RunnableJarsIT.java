package dev.headroom.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each engine's jar, as a process outside the checkout. */
class RunnableJarsIT {
  @TempDir Path folder;

  private static List<Object> command(Path jar, List<?> arguments, String... javaOptions) {
    List<Object> command = new ArrayList<>(List.of(Run.java()));
    command.addAll(List.of(javaOptions));
    command.addAll(List.of("-jar", jar));
    command.addAll(arguments);
    return command;
  }

  @ParameterizedTest
  @EnumSource
  void aJarWorksAloneAndHoldsNoOtherEngine(Engine engine) throws Exception {
    Path jar = Files.copy(engine.runnableJar(), folder.resolve("engine.jar"));
    Path out = folder.resolve("plan");
    assertThat(
            Run.start(folder, command(jar, engine.mainVerb(engine.example(), out)))
                .finish()
                .exits(0)
                .err())
        .doesNotContain("SLF4J", "DEBUG");
    engine.run("check", engine.example(), "--plan", out).exits(0);
    assertThat(engine.run("--version").exits(0).out())
        .contains(engine.module + " " + System.getProperty("headroom.version"));

    try (ZipFile zip = new ZipFile(jar.toFile())) {
      List<String> entries = zip.stream().map(ZipEntry::getName).toList();
      for (Engine other : EnumSet.complementOf(EnumSet.of(engine))) {
        assertThat(entries)
            .noneMatch(name -> name.startsWith(other.basePackage().replace('.', '/') + "/"));
      }
      assertThat(entries.stream().filter(name -> name.contains("jniortools")))
          .hasSize(engine == Engine.IPTV ? 0 : 5);
    }
  }

  @Test
  void aSignalDuringASolveWritesTheBestPlanSoFar() throws Exception {
    Path scenario = folder.resolve("hard");
    Path out = folder.resolve("plan");
    Engine.APP.run("generate", "--machines", 500, "--out", scenario).exits(0);
    Run.Started solve =
        Run.start(
            folder,
            command(
                Engine.APP.runnableJar(),
                List.of("place", scenario, "--time-limit", "1h", "--out", out),
                "-Xlog:class+load:file=classes.log"));
    Path loaded = folder.resolve("classes.log");
    while (solve.process().isAlive()
        && !(Files.exists(loaded) && Files.readString(loaded).contains(".internal.solver."))) {
      Thread.sleep(100);
    }
    solve.process().toHandle().destroy();

    assertThat(solve.finish().exits(0).out()).contains("Interrupted");
    Engine.APP.run("check", scenario, "--plan", out).exits(0);
  }

  @Test
  void aFileThatExpandsWithoutEndIsRefusedInASmallHeap() throws Exception {
    Path table = folder.resolve("demand.csv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(table))) {
      out.write("slot,live\n".repeat(5_000_000).getBytes(UTF_8));
    }
    List<Object> arguments = List.of("plan", Engine.IPTV.example(), "--table", "demand=" + table);
    assertThat(
            Run.start(folder, command(Engine.IPTV.runnableJar(), arguments, "-Xmx32m"))
                .finish()
                .exits(2)
                .err())
        .contains("decompressed size");
  }
}
