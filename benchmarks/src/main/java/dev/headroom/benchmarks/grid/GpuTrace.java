package dev.headroom.benchmarks.grid;

import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads Alibaba's published lists of GPU nodes and pods. Only GPUs pay, and no pod leaves. */
final class GpuTrace {
  private static final double NEVER = 1e6;
  private static final double MILLI = 1000;

  private GpuTrace() {}

  /** Reads a list of pods, with the list of nodes beside it. */
  static ProvisioningProblem read(Path podList) {
    List<Resource> nodes = new ArrayList<>();
    Table.open(
            podList.resolveSibling("openb_node_list_gpu_node.csv"),
            TableSpec.of("nodes", "sn", "cpu_milli", "memory_mib", "gpu"),
            new Inputs())
        .forEach(
            row ->
                nodes.add(
                    Resource.of(
                            row.text("sn"),
                            amount(
                                row.number("cpu_milli"),
                                row.number("memory_mib"),
                                row.number("gpu")))
                        .withPrice(Amount.of(Map.of("gpu", 1.0)))));
    List<Request> pods = new ArrayList<>();
    Table.open(
            podList,
            TableSpec.of("pods", "name", "cpu_milli", "memory_mib", "num_gpu", "gpu_milli"),
            new Inputs())
        .forEach(
            row -> {
              double gpus = row.number("num_gpu") * row.number("gpu_milli") / MILLI;
              Amount size = amount(row.number("cpu_milli"), row.number("memory_mib"), gpus);
              pods.add(Request.of(row.text("name"), pods.size(), NEVER, List.of(size)));
            });
    return ProvisioningProblem.of(nodes, pods);
  }

  private static Amount amount(double milliCores, double memory, double gpus) {
    return Amount.of(Map.of("cpu", milliCores / MILLI, "mem", memory, "gpu", gpus));
  }
}
