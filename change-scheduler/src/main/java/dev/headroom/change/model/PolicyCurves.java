package dev.headroom.change.model;

import java.util.List;

/**
 * The policies side by side, as in the figures of Muthusamy et al.
 *
 * @param delays delay against arrival rate, with the estate's windows and with none
 * @param capacities capacity against cross-training
 */
public record PolicyCurves(List<DelayPoint> delays, List<TrainingPoint> capacities) {
  /** Copies the lists. */
  public PolicyCurves {
    delays = List.copyOf(delays);
    capacities = List.copyOf(capacities);
  }

  /**
   * One run.
   *
   * @param windows whether windows and shifts applied
   * @param load its rates as a share of the fluid capacity
   * @param run what it measured
   */
  public record DelayPoint(boolean windows, double load, Simulation run) {}

  /**
   * One policy at one degree of cross-training.
   *
   * @param degree the share of all possible skills that the executors have
   * @param fluid the fluid capacity with those skills
   * @param policy the policy
   * @param capacity the largest multiple of the rates at which it was stable
   */
  public record TrainingPoint(double degree, double fluid, Policy policy, Estimate capacity) {}
}
