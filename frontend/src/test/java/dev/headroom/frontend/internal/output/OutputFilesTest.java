package dev.headroom.frontend.internal.output;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFilesTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private static OutputFiles with(OutputFiles files, String text, String... names) {
    Stream.of(names).forEach(name -> files.add(name, out -> out.write(text)));
    return files;
  }

  private void write(Path to, String text, String... names) {
    with(OutputFiles.forResult(to), text, names).commit(Set.of(), warnings::add);
  }

  /** Returns every entry but the list, with its text. */
  private static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.filter(file -> !file.endsWith(FileList.OF_RESULT)).toList()) {
        contents.put(
            entry.getFileName().toString(),
            Files.isDirectory(entry) ? "" : Files.readString(entry));
      }
    }
    return contents;
  }

  @Test
  void refusesToReplaceAFileThatItDidNotWrite() throws IOException {
    write(folder, "old", "a.csv");
    Files.writeString(folder.resolve("b.csv"), "mine");
    assertThatThrownBy(() -> write(folder, "new", "a.csv", "b.csv"))
        .hasMessageContaining("b.csv is in the way, and Headroom did not write it");
    assertThatThrownBy(() -> OutputFiles.forResult(folder).requireRoomFor(List.of("b.csv")))
        .hasMessageContaining("in the way");
    assertThatThrownBy(() -> OutputFiles.create(folder.resolve("b.csv"), out -> out.write(1)))
        .hasMessageContaining("in the way");
    assertThat(contents(folder)).isEqualTo(Map.of("a.csv", "old", "b.csv", "mine"));
  }

  @Test
  void keepsAnEditedResultAndRefusesAnEditedScenario(@TempDir Path scenario) throws IOException {
    for (String edit : List.of("first", "second")) {
      write(folder, "old", "a.csv");
      Files.writeString(folder.resolve("a.csv"), edit);
    }
    write(folder, "new", "b.csv");
    assertThat(contents(folder))
        .isEqualTo(Map.of("a.edited.csv", "first", "a.edited-2.csv", "second", "b.csv", "new"));
    assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("kept as"));

    OutputFiles again = with(OutputFiles.forScenario(scenario), "made", "a.csv");
    again.commit(Set.of(), warnings::add);
    again.commit(Set.of(), warnings::add);
    Files.writeString(scenario.resolve("a.csv"), "mine");
    assertThatThrownBy(() -> again.commit(Set.of(), warnings::add)).hasMessageContaining("edited");
  }

  @Test
  void writesOverReleaseOneAndStaysInsideTheFolder() throws IOException {
    Path out = Files.createDirectories(folder.resolve("out/.headroom-writing123")).getParent();
    Files.writeString(out.resolve(FileList.OF_RESULT), "a.csv\nb.csv\n../c.csv\n");
    for (String name : List.of("a.csv", "b.csv", "../c.csv", ".headroom-writing123/a.csv")) {
      Files.writeString(out.resolve(name), "old");
    }
    write(out, "new", "a.csv");
    assertThat(contents(out)).isEqualTo(Map.of("a.csv", "new"));
    assertThat(folder.resolve("c.csv")).exists();
    assertThat(warnings).singleElement().asString().contains(".headroom-writing123");
  }

  /** Builds the state after each step of a handover by hand. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6})
  void aKillAfterAnyStepIsMended(int steps) throws IOException {
    Path ready = folder.resolve(Handover.READY);
    write(folder, "old", "a.csv", "b.csv");
    write(folder.resolve(Handover.WRITING), "new", "a.csv", "c.csv");
    Files.createFile(folder.resolve(FolderLock.FILE));
    List<FolderLock.Work> handover =
        List.of(
            () -> Files.move(folder.resolve(Handover.WRITING), ready),
            () -> Files.delete(folder.resolve("b.csv")),
            () -> Files.delete(folder.resolve("a.csv")),
            () -> Files.move(ready.resolve("a.csv"), folder.resolve("a.csv")),
            () -> Files.move(ready.resolve("c.csv"), folder.resolve("c.csv")),
            () ->
                Files.move(
                    ready.resolve(FileList.OF_RESULT),
                    folder.resolve(FileList.OF_RESULT),
                    ATOMIC_MOVE));
    for (FolderLock.Work step : handover.subList(0, steps)) {
      step.run();
    }
    Leftovers.mend(folder, warnings::add);
    assertThat(contents(folder))
        .isEqualTo(
            steps == 0
                ? Map.of("a.csv", "old", "b.csv", "old")
                : Map.of("a.csv", "new", "c.csv", "new"));
    write(folder, "next", "d.csv");
    assertThat(contents(folder)).isEqualTo(Map.of("d.csv", "next"));
    assertThat(warnings).singleElement().asString().contains("stopped while writing");
  }

  /** Writes files that all hold one text, with one that only this run has. */
  private static void writeRun(Path folder, String run) {
    with(OutputFiles.forResult(folder), run, "a.csv", run + ".csv", "b.csv", "result.json")
        .commit(Set.of(), warning -> {});
  }

  private void assertOneWholeRun() throws IOException {
    Map<String, String> files = contents(folder);
    String run = files.get("result.json");
    assertThat(files)
        .isEqualTo(Map.of("a.csv", run, run + ".csv", run, "b.csv", run, "result.json", run));
  }

  @Test
  void twoThreadsLeaveOneRunsFiles() throws IOException {
    for (int round = 0; round < 30; round++) {
      CompletableFuture<Void> other = CompletableFuture.runAsync(() -> writeRun(folder, "x"));
      writeRun(folder, "y");
      other.join();
      assertOneWholeRun();
    }
  }

  /** Writes run after run, until it is killed. */
  static final class Writer {
    private Writer() {}

    public static void main(String[] arguments) {
      for (int run = 0; run < 100_000; run++) {
        writeRun(Path.of(arguments[0]), arguments[1] + run);
        if (run == 0) {
          System.out.println();
        }
      }
    }
  }

  @Test
  void twoProcessesThatAreKilledLeaveOneRunsFiles() throws Exception {
    assumeTrue(System.getenv("HEADROOM_THOROUGH") != null, "needs HEADROOM_THOROUGH");
    Random random = new Random(1);
    for (int round = 0; round < 4; round++) {
      List<Process> writers = new ArrayList<>();
      try {
        for (String name : List.of("x", "y")) {
          writers.add(
              new ProcessBuilder(
                      Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                      "-XX:TieredStopAtLevel=1",
                      "-cp",
                      System.getProperty("java.class.path"),
                      Writer.class.getName(),
                      folder.toString(),
                      name)
                  .redirectError(ProcessBuilder.Redirect.INHERIT)
                  .start());
        }
        for (Process writer : writers) {
          assertThat(writer.getInputStream().read()).isNotNegative();
        }
        Thread.sleep(random.nextInt(100, 200));
        assertThat(writers).allMatch(Process::isAlive);
      } finally {
        writers.forEach(writer -> writer.destroyForcibly().onExit().join());
      }
      Leftovers.mend(folder, warnings::add);
      assertOneWholeRun();
    }
  }
}
