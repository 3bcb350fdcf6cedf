package dev.headroom.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each engine's jar, as a process outside the checkout. */
class RunnableJarsIT {
  private static final String LOG_CLASSES = "-Xlog:class+load:file=classes.log";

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
            Run.start(folder, command(jar, engine.mainVerb(engine.example(), out), LOG_CLASSES))
                .finish()
                .exits(0)
                .err())
        .doesNotContain("SLF4J", "DEBUG");
    assertThat(Files.readAllLines(folder.resolve("classes.log")))
        .noneMatch(
            line ->
                line.matches(".* (dev.headroom.server|io.javalin|org.sqlite|io.micrometer)\\..*"));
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
      assertThat(entries).contains("org/sqlite/native/Linux/x86_64/libsqlitejdbc.so");
    }
  }

  @Test
  @Thorough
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
                LOG_CLASSES));
    signalOnceLoaded(solve, ".internal.solver.");

    assertThat(solve.finish().exits(0).out()).contains("Interrupted");
    Engine.APP.run("check", scenario, "--plan", out).exits(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "common",
        "frontend",
        "server",
        "app-placement",
        "service-placement",
        "iptv-capacity",
        "grid-provisioning",
        "change-scheduler"
      })
  void aLibraryJarNamesItsModule(String module) {
    String jar = module + "-" + System.getProperty("headroom.version") + ".jar";
    assertThat(
            ModuleFinder.of(Engine.ROOT.resolve(module).resolve("target").resolve(jar)).findAll())
        .extracting(found -> found.descriptor().name())
        .containsExactly("dev.headroom." + module.replaceAll("-.*", ""));
  }

  private static List<String> nativeSolve() {
    return List.of("plan", Engine.SERVICE.example().toString());
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  @Thorough
  void withoutATemporaryFolderTheSolversLoadFromTheCacheOrTheRemedyIsNamed() throws Exception {
    Path jar = Engine.SERVICE.runnableJar();
    String noTemporary = "-Djava.io.tmpdir=" + folder.resolve("missing");
    Run.start(folder, command(jar, nativeSolve(), noTemporary, "-Duser.home=" + folder))
        .finish()
        .exits(0);
    assertThat(folder.resolve(".cache")).isEmptyDirectory();

    String noHome = "-Duser.home=" + folder.resolve("homeless");
    assertThat(
            Run.start(folder, command(jar, nativeSolve(), noTemporary, noHome))
                .finish()
                .exits(2)
                .err())
        .contains("missing is missing", "java.io.tmpdir")
        .doesNotContain("bug");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  @Thorough
  void aSignalLeavesNoNativeLibraryBehind() throws Exception {
    Path scenario = folder.resolve("hard");
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    Engine.APP.run("generate", "--machines", 15, "--out", scenario).exits(0);
    List<Object> arguments =
        List.of("place", scenario, "--algorithm", "exact", "--time-limit", "20s");
    Run.Started solve =
        Run.start(
            folder,
            command(
                Engine.APP.runnableJar(), arguments, "-Djava.io.tmpdir=" + temporary, LOG_CLASSES));
    signalOnceLoaded(solve, "com.google.ortools.linearsolver.MPSolver ");

    assertThat(solve.finish().exits(0).out()).contains("Interrupted");
    assertThat(temporary).isEmptyDirectory();
  }

  private void signalOnceLoaded(Run.Started solve, String className) throws Exception {
    Path loaded = folder.resolve("classes.log");
    while (solve.process().isAlive()
        && !(Files.exists(loaded) && Files.readString(loaded).contains(className))) {
      Thread.sleep(100);
    }
    solve.process().toHandle().destroy();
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
