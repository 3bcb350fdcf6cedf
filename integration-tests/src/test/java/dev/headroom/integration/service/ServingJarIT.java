package dev.headroom.integration.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.integration.Engine;
import dev.headroom.integration.Run;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** One engine's jar as a service, with signals and no temporary folder. */
@DisabledOnOs(OS.WINDOWS)
@EnabledIfEnvironmentVariable(named = JobsTest.THOROUGH, matches = ".+")
class ServingJarIT {
  @TempDir Path folder;

  private Run.Started serve() throws IOException {
    return Run.start(
        folder,
        List.of(
            Run.java(),
            Run.QUICK_START,
            "-Djava.io.tmpdir=missing",
            "-jar",
            Engine.IPTV.runnableJar(),
            "serve",
            "--port",
            0,
            "--data",
            "data"));
  }

  private static URI address(Run.Started server) throws Exception {
    for (int i = 0; i < 1200 && server.process().isAlive() && Files.size(server.out()) == 0; i++) {
      Thread.sleep(100);
    }
    String line = Files.readString(server.out()).strip();
    assertThat(line).as(Files.readString(server.err())).startsWith("Serving iptv-capacity at ");
    return URI.create(line.substring(line.lastIndexOf(' ') + 1));
  }

  @Test
  void anAcceptedJobOutlastsAKillAndSigtermIsACleanStop() throws Exception {
    String id;
    Run.Started first = serve();
    try {
      id = new JobClient(new Client(address(first), () -> {})).postSmall();
    } finally {
      first.process().destroyForcibly().waitFor();
    }
    Run.Started second = serve();
    try {
      JobClient jobs = new JobClient(new Client(address(second), () -> {}));
      assertThat(jobs.ended(id, "done").at("/result/status").asString()).isEqualTo("optimal");
    } finally {
      second.process().toHandle().destroy();
    }
    assertThat(second.finish().exits(0).err()).doesNotContain("WARN", "ERROR", "Exception");
  }
}
