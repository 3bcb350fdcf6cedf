package dev.headroom.benchmarks.app;

import dev.headroom.app.model.Application;
import dev.headroom.app.model.Machine;
import dev.headroom.benchmarks.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** A public vector packing instance of known optimum, read from its .vbp file. */
final class VectorInstance {
  private static final int QUICK_INSTANCES = 3;

  final String name;
  final int optimum;

  /** The bins that the best of the published heuristics needs. */
  final int published;

  /** The bins that first fit decreasing needs. */
  final int firstFit;

  final long[] capacity;
  final List<long[]> items = new ArrayList<>();

  private VectorInstance(Path folder, String[] expected) throws IOException {
    name = expected[0];
    optimum = Integer.parseInt(expected[1]);
    published = Integer.parseInt(expected[2]);
    firstFit = Integer.parseInt(expected[3]);
    long[] numbers =
        Arrays.stream(Files.readString(folder.resolve(name)).strip().split("\\s+", -1))
            .mapToLong(Long::parseLong)
            .toArray();
    int dimensions = (int) numbers[0];
    capacity = Arrays.copyOfRange(numbers, 1, 1 + dimensions);
    for (int at = dimensions + 2; at < numbers.length; at += dimensions + 1) {
      items.addAll(
          Collections.nCopies(
              (int) numbers[at + dimensions], Arrays.copyOfRange(numbers, at, at + dimensions)));
    }
  }

  /** Returns the instances for a trial; none without the public data. */
  static List<VectorInstance> of(Trial trial) throws IOException {
    Optional<Path> folder = trial.data("vector-packing");
    List<VectorInstance> instances = new ArrayList<>();
    if (folder.isPresent()) {
      List<String> rows = Files.readAllLines(folder.get().resolve("expected.csv"));
      for (String row : rows.subList(1, trial.quick() ? 1 + QUICK_INSTANCES : rows.size())) {
        instances.add(new VectorInstance(folder.get(), row.split(",", -1)));
      }
    }
    return instances;
  }

  /** Returns a bin, whose first two dimensions are CPU and memory. */
  Machine machine(String machineName) {
    Machine bin = Machine.of(machineName, (double) capacity[0], (double) capacity[1]);
    for (int resource = 2; resource < capacity.length; resource++) {
      bin = bin.withResource("r" + resource, (double) capacity[resource]);
    }
    return bin;
  }

  /** Returns an application of one required instance for each item. */
  List<Application> applications() {
    List<Application> applications = new ArrayList<>();
    for (long[] size : items) {
      Application item =
          Application.of("item" + applications.size(), 0, (double) size[1])
              .withCpuReserved((double) size[0])
              .withMinInstances(1)
              .withMaxInstances(1);
      for (int resource = 2; resource < size.length; resource++) {
        item = item.withResource("r" + resource, (double) size[resource]);
      }
      applications.add(item);
    }
    return applications;
  }
}
