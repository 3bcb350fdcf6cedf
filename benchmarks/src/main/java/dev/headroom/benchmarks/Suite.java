package dev.headroom.benchmarks;

import java.util.List;

/** The benchmarks of one module. Each public implementation below this package is run. */
public interface Suite {
  /** Returns the benchmarks in the order to run them. */
  List<Benchmark> benchmarks();
}
