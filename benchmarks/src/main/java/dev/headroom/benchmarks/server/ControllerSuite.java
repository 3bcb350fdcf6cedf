package dev.headroom.benchmarks.server;

import static dev.headroom.benchmarks.Trial.format;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.headroom.benchmarks.Benchmark;
import dev.headroom.benchmarks.Suite;
import dev.headroom.benchmarks.Trial;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Durable decisions from 16 clients, and a restart after a kill. The data folder lies in the
 * working folder, since the temporary one may be held in memory.
 */
public final class ControllerSuite implements Suite {
  private static final int PROBES = 500;

  private interface Body {
    void run(Trial trial, Path data) throws Exception;
  }

  /** For the runner. */
  public ControllerSuite() {}

  @Override
  public List<Benchmark> benchmarks() {
    return List.of(
        inFolder("decisions-service", (trial, data) -> decisions(trial, data, Traffic.SERVICE)),
        inFolder("decisions-grid", (trial, data) -> decisions(trial, data, Traffic.GRID)),
        inFolder("million", ControllerSuite::million));
  }

  private static Benchmark inFolder(String name, Body body) {
    return Benchmark.of(
        "server/" + name,
        trial -> {
          Path data = Files.createTempDirectory(Path.of(""), "headroom-benchmark").toAbsolutePath();
          try {
            body.run(trial, data);
          } finally {
            MoreFiles.deleteRecursively(data, RecursiveDeleteOption.ALLOW_INSECURE);
          }
        });
  }

  private static Load create(ServerProcess server, Traffic traffic) throws IOException {
    try (Wire wire = new Wire(server.port)) {
      wire.send(
          "PUT", traffic.path, "{\"scenario\":{" + traffic.scenario() + "}}", UUID.randomUUID());
    }
    return new Load(traffic);
  }

  private static void decisions(Trial trial, Path data, Traffic traffic) throws Exception {
    String disk = format("%,.0f forced writes a second", forcedWrites(data));
    int first = 20_000;
    int later = trial.quick() ? 30_000 : 200_000;
    try (ServerProcess server = new ServerProcess(data)) {
      Load load = create(server, traffic);
      record(trial, format("the first %,d decisions", first), load.run(server.port, first), "", "");
      double cpu = server.cpuSeconds();
      Load.Figures warm = load.run(server.port, later);
      record(trial, format("the next %,d", later), warm, disk, "2,000 a second, p99 20 ms");
      trial.record(
          "the server's processor time",
          format("%.0f µs a decision", (server.cpuSeconds() - cpu) * 1e6 / later),
          format("%.0f%% of requests rejected", 100 * load.rejectedShare()),
          "");
    }
  }

  private static void record(
      Trial trial, String figure, Load.Figures took, String beside, String target) {
    trial.record(
        figure,
        format(
            "%,.0f a second, median %.1f ms, p99 %.1f ms",
            took.perSecond(), took.medianMillis(), took.p99Millis()),
        beside,
        target);
  }

  /** Returns how many pages a second the disk takes when each is forced by itself. */
  private static double forcedWrites(Path data) throws IOException {
    try (FileChannel file =
        FileChannel.open(
            data.resolve("probe"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      long start = System.nanoTime();
      for (int i = 0; i < PROBES; i++) {
        file.write(ByteBuffer.allocate(4096));
        file.force(true);
      }
      return PROBES * 1e9 / (double) (System.nanoTime() - start);
    }
  }

  private static void million(Trial trial, Path data) throws Exception {
    int calls = trial.quick() ? 100_000 : 1_000_000;
    Traffic traffic = Traffic.SERVICE;
    String before;
    try (ServerProcess server = new ServerProcess(data)) {
      Load load = create(server, traffic);
      load.run(server.port, calls / 10);
      String early = memory(server) + format(" after %,d", calls / 10);
      record(
          trial,
          format("up to decision %,d", calls),
          load.run(server.port, calls - calls / 10),
          "",
          "");
      trial.record("memory", memory(server), early, "no growth");
      before = holdings(server, traffic);
    }
    long start = System.nanoTime();
    try (ServerProcess server = new ServerProcess(data)) {
      if (!holdings(server, traffic).equals(before)) {
        throw new IllegalStateException("The controller holds something else after the restart.");
      }
      double seconds = (double) (System.nanoTime() - start) / 1e9;
      trial.record(
          "from a start after a kill to the controller's first answer",
          format("%.1f s", seconds),
          format("%,d bytes a decision on disk", bytes(data) / calls),
          "5 s");
    }
  }

  private static String memory(ServerProcess server) throws IOException {
    double resident = server.residentMegabytes();
    return format("%.1f MB live, %.0f MB resident", server.liveMegabytes(), resident);
  }

  private static String holdings(ServerProcess server, Traffic traffic) throws IOException {
    try (Wire wire = new Wire(server.port)) {
      return wire.send("GET", traffic.path, "", UUID.randomUUID());
    }
  }

  private static long bytes(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    }
  }
}
