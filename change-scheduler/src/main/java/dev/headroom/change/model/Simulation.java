package dev.headroom.change.model;

import java.time.Duration;
import java.util.List;

/**
 * What one simulated run measured.
 *
 * @param policy the policy
 * @param scale the multiple of the rates that arrived
 * @param hours the time simulated
 * @param arrived the changes that arrived
 * @param completed those that were finished
 * @param delayHours the time from arrival to finish, after the first twenty-first of the run. It
 *     has no limit if the run is not stable
 * @param growing the applications whose backlog keeps growing
 * @param backlog the number of unfinished changes after each hundredth of the run
 * @param elapsed the time that simulating took
 */
public record Simulation(
    Policy policy,
    double scale,
    double hours,
    long arrived,
    long completed,
    Estimate delayHours,
    List<String> growing,
    List<Double> backlog,
    Duration elapsed) {

  /** Copies the lists. */
  public Simulation {
    growing = List.copyOf(growing);
    backlog = List.copyOf(backlog);
  }

  /** Returns whether the policy keeps up with every application. */
  public boolean stable() {
    return growing.isEmpty();
  }
}
