package dev.headroom.benchmarks.files;

import dev.headroom.benchmarks.Trial;
import dev.headroom.frontend.table.Measure;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.frontend.value.Dimension;
import java.nio.file.Path;

/** Reads a folder's machines, and prints their number and the seconds that it took. */
final class TimedRead {
  static final TableSpec MACHINES = TableSpec.of("machines", "machine", "cpu", "memory");

  private record Machine(String name, double cpu, double memory) {}

  private TimedRead() {}

  public static void main(String[] arguments) throws Exception {
    Trial.Timed<Integer> read = Trial.time(() -> read(Path.of(arguments[0])));
    System.out.println(Trial.format("%,d rows\n%.2f s", read.value(), read.seconds()));
  }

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
