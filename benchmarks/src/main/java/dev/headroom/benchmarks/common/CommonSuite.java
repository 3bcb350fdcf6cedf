package dev.headroom.benchmarks.common;

import dev.headroom.benchmarks.Benchmark;
import dev.headroom.benchmarks.Suite;
import java.util.List;

/** The benchmarks of the shared algorithms. */
public final class CommonSuite implements Suite {
  @Override
  public List<Benchmark> benchmarks() {
    return List.of(
        Benchmark.of("common/max-flow", Flows::maxFlow),
        Benchmark.of("common/min-cost-flow", Flows::minCostFlow),
        Benchmark.of("common/placement-flows", Flows::placements),
        Benchmark.of("common/graph", Graphs::run),
        Benchmark.of("common/mwis-tiny", ChangingWeights::tiny),
        Benchmark.of("common/mwis-cliques", ChangingWeights::cliques),
        Benchmark.of("common/mwis-unit", trial -> KnownOptima.run(trial, "unit-mis")),
        Benchmark.of("common/mwis-weighted", trial -> KnownOptima.run(trial, "weighted-clique")));
  }
}
