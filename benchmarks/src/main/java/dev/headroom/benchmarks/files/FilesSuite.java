package dev.headroom.benchmarks.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.headroom.benchmarks.Benchmark;
import dev.headroom.benchmarks.Suite;
import dev.headroom.benchmarks.Trial;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Reads a million rows in each format, each time in a new JVM. */
public final class FilesSuite implements Suite {
  private static final int ROWS = 1_000_000;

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
            "]"),
        reading("yaml", "machines.yaml", ROWS, "", "- {machine: m%d, cpu: %d.5, memory: %d}\n", ""),
        timed("xlsx", "machines.xlsx", FilesSuite::writeWorkbook));
  }

  private interface Sample {
    void write(OutputStream file, Random random) throws IOException;
  }

  private static void writeWorkbook(OutputStream file, Random random) throws IOException {
    try (Workbook workbook = new Workbook(file, "Headroom", null)) {
      Worksheet sheet = workbook.newWorksheet("machines");
      for (int column = 0; column < TimedRead.MACHINES.columns().size(); column++) {
        sheet.value(0, column, TimedRead.MACHINES.columns().get(column));
      }
      for (int row = 1; row <= ROWS; row++) {
        sheet.inlineString(row, 0, "m" + row);
        sheet.value(row, 1, random.nextInt(64) + 0.5);
        sheet.value(row, 2, random.nextInt(512));
        if (row % 10_000 == 0) {
          sheet.flush();
        }
      }
    }
  }

  private static Benchmark reading(
      String name, String fileName, int rows, String head, String row, String tail) {
    return timed(
        name,
        fileName,
        (file, random) -> {
          try (Writer out =
              new BufferedWriter(
                  new OutputStreamWriter(
                      fileName.endsWith(".gz") ? new GZIPOutputStream(file) : file, UTF_8))) {
            out.write(head);
            for (int i = 0; i < rows; i++) {
              out.write(Trial.format(row, i, random.nextInt(64), random.nextInt(512)));
            }
            out.write(tail);
          }
        });
  }

  private static Benchmark timed(String name, String fileName, Sample sample) {
    return Benchmark.of(
        "files/" + name,
        trial -> {
          Path folder = Files.createTempDirectory("headroom");
          try (OutputStream file = Files.newOutputStream(folder.resolve(fileName))) {
            sample.write(file, new Random(1));
          }
          List<String> read = readInNewJvm(folder);
          trial.record(read.get(0), read.get(1), "", "2 s a million");
          MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
        });
  }

  private static List<String> readInNewJvm(Path folder) throws IOException {
    Process reader =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                TimedRead.class.getName(),
                folder.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    return new String(reader.getInputStream().readAllBytes(), UTF_8).lines().toList();
  }
}
