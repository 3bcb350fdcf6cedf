package dev.headroom.frontend.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfinementTest {
  @TempDir Path data;

  @ParameterizedTest
  @CsvSource({
    "job, true",
    "job/in/not-yet.csv, true",
    "job/in/../out, true",
    "job/.., false",
    "job/in/../../other/a.csv, false",
    "job/missing/../../other, false",
    "job/../job/in, false",
    "job2/a.csv, false",
    "other/../job/in, false"
  })
  void onlyAPathThatNeverLeavesTheFolderIsInside(String path, boolean inside) throws IOException {
    Path root = data.toRealPath();
    Files.createDirectories(root.resolve("job/in"));
    Files.createDirectories(root.resolve("other"));
    assertThat(Confinement.isInside(root.resolve(path), root.resolve("job"))).isEqualTo(inside);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkIsJudgedByWhereItLeads() throws IOException {
    Path job = Files.createDirectory(data.toRealPath().resolve("job"));
    Path link = Files.createSymbolicLink(job.resolve("link"), data);
    assertThat(Confinement.isInside(link.resolve("a.csv"), job)).isFalse();
  }
}
