package dev.headroom.frontend.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
  @TempDir Path folder;

  private static OutputFolder.Content text(String text) {
    return out -> out.write(text);
  }

  private List<String> visibleFiles() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> !name.equals(".headroom-result"))
          .toList();
    }
  }

  @Test
  void removesItsOwnOldTablesAndNothingElse() throws IOException {
    Files.writeString(folder.resolve("notes.csv"), "mine");
    OutputFolder.forResult(folder).add("a.csv", text("1")).add("b.csv", text("1")).commit(Set.of());
    OutputFolder.forResult(folder).add("a.csv", text("2")).commit(Set.of());
    assertThat(visibleFiles()).containsExactlyInAnyOrder("a.csv", "notes.csv");
    assertThat(folder.resolve("a.csv")).hasContent("2");
  }

  @Test
  void aFailureLeavesTheEarlierOutput() throws IOException {
    OutputFolder.forResult(folder).add("a.csv", text("1")).commit(Set.of());
    OutputFolder failing =
        OutputFolder.forResult(folder)
            .add("a.csv", text("2"))
            .add(
                "b.csv",
                out -> {
                  throw new IOException("disk full");
                });
    assertThatThrownBy(() -> failing.commit(Set.of())).hasMessageContaining("disk full");
    assertThat(visibleFiles()).containsExactly("a.csv");
    assertThat(folder.resolve("a.csv")).hasContent("1");
  }

  @Test
  void overwritesNoInputAndNoScenarioOfTheUser() throws IOException {
    Path input = Files.writeString(folder.resolve("a.csv"), "mine");
    OutputFolder result = OutputFolder.forResult(folder.resolve(".")).add("a.csv", text("2"));
    assertThatThrownBy(() -> result.commit(Set.of(input))).hasMessageContaining("is an input");
    assertThatThrownBy(() -> result.commit(Set.of(folder))).hasMessageContaining("is an input");
    assertThatThrownBy(
            () -> OutputFolder.forScenario(folder).add("a.csv", text("2")).commit(Set.of()))
        .hasMessageContaining("in the way");
    assertThat(input).hasContent("mine");
  }
}
