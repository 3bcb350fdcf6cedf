package dev.headroom.app.model;

import dev.headroom.common.solve.Require;

/**
 * An application's demand from one cycle on, until a later entry changes it.
 *
 * @param cycle the control cycle, 0 or more
 * @param application the application's name
 * @param cpuDemand its demand
 */
public record Demand(int cycle, String application, double cpuDemand) {
  /** Refuses an empty name and negative numbers. */
  public Demand {
    Require.name(application, "demand's application");
    Require.nonNegative(cycle, "cycle", "a demand");
    Require.nonNegative(cpuDemand, "cpu_demand", application);
  }

  /** Returns the application's demand from this cycle on. */
  public static Demand of(int cycle, String application, double cpuDemand) {
    return new Demand(cycle, application, cpuDemand);
  }
}
