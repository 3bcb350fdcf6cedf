package dev.headroom.app.model;

import com.google.common.collect.ImmutableSet;
import dev.headroom.common.solve.Require;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;

/**
 * An application, whose CPU demand can be divided freely among its instances.
 *
 * @param name its unique name
 * @param cpuDemand the CPU that all its instances together are asked for
 * @param memory what each instance holds in full, loaded or not
 * @param minInstances the fewest instances that must run
 * @param maxInstances the most instances that may run
 * @param instancesPerMachine the most instances on one machine
 * @param cpuPerInstance the most load that one instance can take
 * @param cpuReserved CPU that each instance holds in full. Its load runs inside the reservation, so
 *     it takes the larger of the two from its machine
 * @param priority the worth of one unit of its demand served
 * @param requires the labels that its machines must have
 * @param minZones the fewest zones that its instances must span
 * @param avoid the applications with which it shares no machine
 * @param pinned whether its instances stay put, like an agent on each machine. None starts, and one
 *     stops only where it may no longer run, as on a draining machine
 * @param resources further amounts that each instance holds in full; an absent one is 0
 */
public record Application(
    String name,
    double cpuDemand,
    double memory,
    int minInstances,
    OptionalInt maxInstances,
    int instancesPerMachine,
    OptionalDouble cpuPerInstance,
    double cpuReserved,
    double priority,
    Set<String> requires,
    int minZones,
    Set<String> avoid,
    boolean pinned,
    Map<String, Double> resources) {

  /** Refuses an empty name, negative amounts and limits that contradict each other. */
  public Application {
    Require.name(name, "application");
    String owner = "application '" + name + "'";
    Require.nonNegative(cpuDemand, "cpu_demand", owner);
    Require.nonNegative(memory, "memory", owner);
    Require.nonNegative(minInstances, "min_instances", owner);
    Require.positive(instancesPerMachine, "instances_per_machine", owner);
    cpuPerInstance.ifPresent(cap -> Require.nonNegative(cap, "cpu_per_instance", owner));
    Require.nonNegative(cpuReserved, "cpu_reserved", owner);
    Require.positive(priority, "priority", owner);
    Require.nonNegative(minZones, "min_zones", owner);
    if (maxInstances.isPresent()) {
      int most = maxInstances.getAsInt();
      Require.nonNegative(most, "max_instances", owner);
      Require.that(
          minInstances <= most,
          "The min_instances %d of %s is above its max_instances %d. Change one of them.",
          minInstances,
          owner,
          most);
      Require.that(
          minZones <= most,
          "The min_zones %d of %s is above its max_instances %d. Change one of them.",
          minZones,
          owner,
          most);
    }
    requires = ImmutableSet.copyOf(requires);
    avoid = ImmutableSet.copyOf(avoid);
    resources = FurtherResources.validCopy(resources, owner);
  }

  /** Returns an application of priority 1 that may have one instance on every machine. */
  public static Application of(String name, double cpuDemand, double memory) {
    return new Application(
        name,
        cpuDemand,
        memory,
        0,
        OptionalInt.empty(),
        1,
        OptionalDouble.empty(),
        0,
        1,
        Set.of(),
        0,
        Set.of(),
        false,
        Map.of());
  }

  /** Returns this application with another demand. */
  public Application withCpuDemand(double demand) {
    return edited(draft -> draft.cpuDemand = demand);
  }

  /** Returns this application with a minimum of instances. */
  public Application withMinInstances(int fewest) {
    return edited(draft -> draft.minInstances = fewest);
  }

  /** Returns this application with a maximum of instances. */
  public Application withMaxInstances(int most) {
    return edited(draft -> draft.maxInstances = OptionalInt.of(most));
  }

  /** Returns this application with another limit of instances on one machine. */
  public Application withInstancesPerMachine(int most) {
    return edited(draft -> draft.instancesPerMachine = most);
  }

  /** Returns this application with a cap on each instance's load. */
  public Application withCpuPerInstance(double cap) {
    return edited(draft -> draft.cpuPerInstance = OptionalDouble.of(cap));
  }

  /** Returns this application with CPU that each instance holds in full. */
  public Application withCpuReserved(double reserved) {
    return edited(draft -> draft.cpuReserved = reserved);
  }

  /** Returns this application with another worth for each unit served. */
  public Application withPriority(double worth) {
    return edited(draft -> draft.priority = worth);
  }

  /** Returns this application confined to machines with all these labels. */
  public Application withRequires(String... labels) {
    return edited(draft -> draft.requires = ImmutableSet.copyOf(labels));
  }

  /** Returns this application spread over at least so many zones. */
  public Application withMinZones(int fewest) {
    return edited(draft -> draft.minZones = fewest);
  }

  /** Returns this application kept off the machines of these applications. */
  public Application withAvoid(String... applications) {
    return edited(draft -> draft.avoid = ImmutableSet.copyOf(applications));
  }

  /** Returns this application with instances that stay put, or that do not. */
  public Application withPinned(boolean staysPut) {
    return edited(draft -> draft.pinned = staysPut);
  }

  /** Returns this application with each instance's need of a further resource. */
  public Application withResource(String resource, double amount) {
    return edited(draft -> draft.resources = FurtherResources.with(resources, resource, amount));
  }

  private Application edited(Consumer<Draft> edit) {
    Draft draft = new Draft(this);
    edit.accept(draft);
    return new Application(
        name,
        draft.cpuDemand,
        memory,
        draft.minInstances,
        draft.maxInstances,
        draft.instancesPerMachine,
        draft.cpuPerInstance,
        draft.cpuReserved,
        draft.priority,
        draft.requires,
        draft.minZones,
        draft.avoid,
        draft.pinned,
        draft.resources);
  }

  /** The fields that a {@code with} method may change. */
  private static final class Draft {
    double cpuDemand;
    int minInstances;
    OptionalInt maxInstances;
    int instancesPerMachine;
    OptionalDouble cpuPerInstance;
    double cpuReserved;
    double priority;
    Set<String> requires;
    int minZones;
    Set<String> avoid;
    boolean pinned;
    Map<String, Double> resources;

    Draft(Application from) {
      cpuDemand = from.cpuDemand;
      minInstances = from.minInstances;
      maxInstances = from.maxInstances;
      instancesPerMachine = from.instancesPerMachine;
      cpuPerInstance = from.cpuPerInstance;
      cpuReserved = from.cpuReserved;
      priority = from.priority;
      requires = from.requires;
      minZones = from.minZones;
      avoid = from.avoid;
      pinned = from.pinned;
      resources = from.resources;
    }
  }
}
