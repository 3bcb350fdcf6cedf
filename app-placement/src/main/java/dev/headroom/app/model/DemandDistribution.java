package dev.headroom.app.model;

/** How a generated workload divides the total demand among applications. */
public enum DemandDistribution {
  /** Each application's part is drawn uniformly. */
  UNIFORM,
  /** The application of rank j, in a random order, gets a part in proportion to j^-2.16. */
  POWER_LAW
}
