package dev.headroom.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
  private static final Path LAUNCHER = Engine.ROOT.resolve("headroom");

  @TempDir Path folder;

  @Test
  @Thorough
  void theDemoRunsAllFiveEnginesFromAnyFolderAndThroughALink() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("link"), LAUNCHER);
    Run demo = Run.process(folder, link, "demo", "--out", "my plans").exits(0);
    assertThat(demo.err()).doesNotContain("Building");
    for (Engine engine : Engine.values()) {
      Path plan = folder.resolve("my plans").resolve(engine.module);
      assertThat(plan.resolve("report.html")).exists();
      engine.run("check", engine.example(), "--plan", plan).exits(0);
    }
    Files.delete(link);
  }

  @Test
  void badUsageExitsTwo() throws Exception {
    assertThat(Run.process(folder, LAUNCHER, "app").exits(2).err()).contains("app-placement");
    assertThat(Run.process(folder, LAUNCHER, "iptv-capacity", "plan", "nowhere").exits(2).err())
        .contains("nowhere does not exist");
  }
}
