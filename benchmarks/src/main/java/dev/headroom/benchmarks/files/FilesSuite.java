package dev.headroom.benchmarks.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.headroom.benchmarks.Benchmark;
import dev.headroom.benchmarks.Suite;
import dev.headroom.benchmarks.Trial;
import dev.headroom.frontend.table.Measure;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.frontend.value.Dimension;
import java.io.BufferedWriter;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;

/** Reads a million rows in each format, each time in a JVM that has read nothing before. */
public final class FilesSuite implements Suite {
  private static final int ROWS = 1_000_000;
  private static final TableSpec MACHINES = TableSpec.of("machines", "machine", "cpu", "memory");

  /** For the runner. */
  public FilesSuite() {}

  @Override
  public List<Benchmark> benchmarks() {
    return List.of(
        reading("csv", "machines.csv", ROWS, "machine,cpu,memory\n", "m%d,%d.5,%d\n", ""),
        reading(
            "three-million", "machines.csv", 3 * ROWS, "machine,cpu,memory\n", "m%d,%d.5,%d\n", ""),
        reading(
            "gzip-with-units",
            "machines.csv.gz",
            ROWS,
            "machine;cpu;memory\n",
            "m%d;%d,5;%dGi\n",
            ""),
        reading(
            "json",
            "machines.json",
            ROWS,
            "[\n",
            "{\"machine\": \"m%d\", \"cpu\": %d.5, \"memory\": %d},\n",
            "]"));
  }

  private static Benchmark reading(
      String name, String fileName, int rows, String head, String row, String tail) {
    return Benchmark.of(
        "files/" + name,
        trial -> {
          Path folder = Files.createTempDirectory("headroom");
          Random random = new Random(1);
          try (OutputStream file = Files.newOutputStream(folder.resolve(fileName));
              Writer out =
                  new BufferedWriter(
                      new OutputStreamWriter(
                          fileName.endsWith(".gz") ? new GZIPOutputStream(file) : file, UTF_8))) {
            out.write(head);
            for (int i = 0; i < rows; i++) {
              out.write(Trial.format(row, i, random.nextInt(64), random.nextInt(512)));
            }
            out.write(tail);
          }
          Trial.Timed<Integer> read = Trial.time(() -> read(folder));
          trial.record(
              Trial.format("%,d rows", read.value()),
              Trial.format("%.2f s", read.seconds()),
              "",
              "2 s a million");
          MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
        });
  }

  private record Machine(String name, double cpu, double memory) {}

  private static int read(Path folder) {
    Table table = Scenario.open(folder).table(MACHINES);
    Measure cpu = Measure.of("CPU", Dimension.COUNT).with(table, "cpu");
    Measure memory = Measure.of("memory", Dimension.DATA).with(table, "memory");
    return table
        .read(
            row ->
                new Machine(
                    row.id("machine"), row.amount("cpu", cpu), row.amount("memory", memory)))
        .size();
  }
}
