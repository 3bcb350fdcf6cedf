package dev.headroom.app.model;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import dev.headroom.common.solve.Require;
import java.util.Map;
import java.util.Set;

/**
 * A machine that runs instances. Amounts are in any unit, as long as applications use the same.
 *
 * @param name its unique name
 * @param cpu its CPU capacity
 * @param memory its memory
 * @param zone its failure zone. Machines whose zone is empty count as one zone
 * @param labels what it offers to applications that require a label
 * @param state what may run and start on it
 * @param resources further capacities that instances hold in full, like memory; an absent one is 0
 */
public record Machine(
    String name,
    double cpu,
    double memory,
    String zone,
    Set<String> labels,
    MachineState state,
    Map<String, Double> resources) {

  /** Refuses an empty name and negative amounts. */
  public Machine {
    Require.name(name, "machine");
    String owner = "machine '" + name + "'";
    Require.nonNegative(cpu, "cpu", owner);
    Require.nonNegative(memory, "memory", owner);
    requireNonNull(zone, "zone");
    requireNonNull(state, "state");
    labels = ImmutableSet.copyOf(labels);
    resources = FurtherResources.validCopy(resources, owner);
  }

  /** Returns an active machine without zone, labels or further resources. */
  public static Machine of(String name, double cpu, double memory) {
    return new Machine(name, cpu, memory, "", Set.of(), MachineState.ACTIVE, Map.of());
  }

  /** Returns this machine in a zone. */
  public Machine withZone(String newZone) {
    return new Machine(name, cpu, memory, newZone, labels, state, resources);
  }

  /** Returns this machine with these labels. */
  public Machine withLabels(String... newLabels) {
    return new Machine(name, cpu, memory, zone, ImmutableSet.copyOf(newLabels), state, resources);
  }

  /** Returns this machine in another state. */
  public Machine withState(MachineState newState) {
    return new Machine(name, cpu, memory, zone, labels, newState, resources);
  }

  /** Returns this machine with a capacity of a further resource, such as {@code gpu}. */
  public Machine withResource(String resource, double amount) {
    return new Machine(
        name, cpu, memory, zone, labels, state, FurtherResources.with(resources, resource, amount));
  }
}
