package dev.headroom.app.model;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.Require;

/**
 * The settings of a generated scenario, after Tang, Steinder, Spreitzer and Pacifici (2007).
 *
 * @param machines the number of machines
 * @param cpuLoad total demand as a share of total CPU
 * @param memoryLoad sets the number of applications, to 2.5 × machines × this
 * @param distribution how demand is divided
 * @param pattern how demand changes
 * @param cycles the number of cycles; {@link DemandPattern#ADD_APPS} has one for each application
 * @param seed the start of all random choices
 */
public record Workload(
    int machines,
    double cpuLoad,
    double memoryLoad,
    DemandDistribution distribution,
    DemandPattern pattern,
    int cycles,
    long seed) {

  /** Refuses sizes and loads that are not above 0. */
  public Workload {
    Require.positive(machines, "number of machines", "the workload");
    Require.positive(cpuLoad, "cpu load", "the workload");
    Require.positive(memoryLoad, "memory load", "the workload");
    Require.positive(cycles, "number of cycles", "the workload");
    requireNonNull(distribution, "distribution");
    requireNonNull(pattern, "pattern");
  }

  /** Returns the hardest setting on 100 machines. */
  public static Workload defaults() {
    return of(100);
  }

  /** Returns the hardest setting: loads of 0.99 and 1, uniform demand drawn anew in 10 cycles. */
  public static Workload of(int machines) {
    return new Workload(
        machines, 0.99, 1, DemandDistribution.UNIFORM, DemandPattern.RESET_ALL, 10, 1);
  }

  /** Returns this workload with another CPU load. */
  public Workload withCpuLoad(double load) {
    return new Workload(machines, load, memoryLoad, distribution, pattern, cycles, seed);
  }

  /** Returns this workload with another memory load. */
  public Workload withMemoryLoad(double load) {
    return new Workload(machines, cpuLoad, load, distribution, pattern, cycles, seed);
  }

  /** Returns this workload with another distribution. */
  public Workload withDistribution(DemandDistribution newDistribution) {
    return new Workload(machines, cpuLoad, memoryLoad, newDistribution, pattern, cycles, seed);
  }

  /** Returns this workload with another pattern. */
  public Workload withPattern(DemandPattern newPattern) {
    return new Workload(machines, cpuLoad, memoryLoad, distribution, newPattern, cycles, seed);
  }

  /** Returns this workload with another number of cycles. */
  public Workload withCycles(int count) {
    return new Workload(machines, cpuLoad, memoryLoad, distribution, pattern, count, seed);
  }

  /** Returns this workload with another seed. */
  public Workload withSeed(long newSeed) {
    return new Workload(machines, cpuLoad, memoryLoad, distribution, pattern, cycles, newSeed);
  }
}
