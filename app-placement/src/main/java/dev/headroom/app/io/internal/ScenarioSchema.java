package dev.headroom.app.io.internal;

import static dev.headroom.frontend.internal.schema.TableDescription.table;

import dev.headroom.frontend.internal.schema.Schema;
import dev.headroom.frontend.internal.schema.TableDescription;

/** Describes the tables of a scenario, with a shop on four machines as their example. */
public final class ScenarioSchema {
  static final String VERBS = "place, size, survive, simulate, check";
  private static final String RESOURCES = "the amount of each further resource, under its name";

  /** All tables. */
  public static final Schema TABLES =
      Schema.of(
          machines(),
          applications(),
          placement(),
          resources(),
          restrictions(),
          demand(),
          machineTypes(),
          RuleSchema.spread(),
          RuleSchema.affinity(),
          RuleSchema.antiAffinity(),
          RuleSchema.fences(),
          RuleSchema.budgets(),
          RuleSchema.unmodelled(),
          RuleSchema.machineGroups(),
          RuleSchema.applicationGroups());

  private ScenarioSchema() {}

  private static TableDescription.Builder machines() {
    return table("machines", "where instances can run")
        .alias("nodes, hosts, servers")
        .neededBy(VERBS)
        .required("machine", "its name", "node, host, hostname")
        .required("cpu", "its CPU capacity", "cores, vcpu, vcpus")
        .required("memory", "its memory", "ram, mem")
        .optional(
            "zone",
            "its failure zone. Machines without one count as one zone",
            "az, availability_zone, failure_domain, fault_domain")
        .optional("labels", "what it offers, as `ssd|rack=r1`", "tags, features")
        .optional(
            "state",
            "`active` (the default); `cordoned`: nothing starts; `draining`: must be emptied",
            "status, unschedulable, cordoned, maintenance, maintenance_mode")
        .optional("price", "for `size`, what it costs to keep. Default: 1", "cost, monthly_cost")
        .furtherColumns(RESOURCES)
        .example(
            """
            machine,cpu,memory,zone,labels,state,price
            east-1,16,64,east,ssd,active,300
            east-2,16,64,east,,active,280
            west-1,16,64,west,ssd,active,300
            west-2,8,32,west,,active,160
            """);
  }

  private static TableDescription.Builder applications() {
    return table("applications", "what must run")
        .alias("apps, workloads, deployments")
        .neededBy(VERBS)
        .required("application", "its name", "app, workload")
        .required("cpu_demand", "the CPU that all its instances need together", "cpu, demand")
        .required("memory", "of one instance", "ram, mem")
        .optional(
            "min_instances",
            "the fewest instances. Default: 0",
            "min_replicas, minimum_instances, min_count")
        .optional(
            "max_instances",
            "the most instances. Default: no limit",
            "max_replicas, maximum_instances, max_count")
        .optional(
            "desired_instances",
            "how many should run, with or without demand. Those beyond the minimum may stay unplaced",
            "replicas, instances, desired_replicas, desired_count")
        .optional(
            "instances_per_machine",
            "the most on one machine. Default: 1",
            "max_per_node, max_per_host, max_per_machine")
        .optional("cpu_per_instance", "the cap on one instance's load", "cpu_limit, max_cpu")
        .optional(
            "cpu_reserved",
            "CPU that each instance holds in full. Its load runs inside it, so it takes the larger of the two",
            "cpu_request, cpu_requests, cpu_reservation")
        .optional(
            "priority",
            "the worth of one unit served. Default: 1",
            "weight, importance, criticality")
        .optional(
            "requires",
            "labels that its machines must all have",
            "node_selector, required_labels, constraints, needs")
        .optional(
            "min_zones", "the fewest zones that its instances span", "zones, min_az, multi_az")
        .optional(
            "avoid",
            "applications with which it shares no machine. This binds both",
            "anti_affinity, conflicts, conflicts_with, not_with")
        .optional(
            "pinned",
            "`true`: its instances stay put. None starts, and one stops only where it may no longer run",
            "fixed, locked, sticky")
        .optional(
            "stop_first",
            "`true`: an instance that moves stops before it starts again, one at a time. For a fixed identity or a single-writer volume",
            "stateful, singleton")
        .optional(
            "immovable", "`true`: no instance stops, even for a drain", "do_not_move, do_not_evict")
        .optional("immovable_cause", "why, in your words")
        .optional(
            "resident",
            "`true`: an agent of its machine. None starts or stops, holds up a drain, or is missed when its machine is lost",
            "daemon, daemonset")
        .optional(
            "preempts",
            "`false`: it displaces no application of lower priority",
            "preemption_policy")
        .furtherColumns(RESOURCES)
        .example(
            """
            application,cpu_demand,memory,min_instances,max_instances,priority,requires,min_zones,avoid
            web,20,6,2,,3,,2,
            search,8,24,1,2,2,ssd,,
            reports,6,12,,1,1,,,search
            """);
  }

  private static TableDescription.Builder placement() {
    return table("placement", "what runs now: a row for each instance")
        .alias("current_placement, running, instances, pods, assignments")
        .neededBy("survive")
        .optionalFor("place, size, simulate, check")
        .required("application", "whose instance it is", "app, workload")
        .required("machine", "where it runs", "node, host, hostname")
        .optional("instance", "its name, unique in its application", "pod")
        .optional("load", "marks the output of an earlier plan. Its values are not used")
        .example(
            """
            application,machine
            web,east-2
            web,west-2
            search,east-1
            """);
  }

  private static TableDescription.Builder resources() {
    return table("resources", "further resources, which instances hold like memory")
        .optionalFor(VERBS)
        .required(
            "resource", "the name of a column of both `machines` and `applications`, as `gpu`");
  }

  private static TableDescription.Builder restrictions() {
    return table("restrictions", "the machines on which an application may run")
        .alias("allowed_machines, placement_rules, constraints, exclusions")
        .optionalFor(VERBS)
        .required("application", "the one that is restricted")
        .required("machine", "the one that it may use, or not")
        .required(
            "allowed",
            "`false` forbids the pair. An application with any `true` row runs only on those machines");
  }

  private static TableDescription.Builder demand() {
    return table("demand", "how demand changes. A value holds until a later row changes it")
        .alias("forecast, demand_forecast")
        .optionalFor("simulate")
        .required("cycle", "the number of the cycle from which the row holds")
        .required("application", "whose demand it is")
        .required("cpu_demand", "its demand from then on");
  }

  private static TableDescription.Builder machineTypes() {
    return table("machine_types", "what `size` can buy: a row for each type in each zone")
        .alias("instance_types, node_types, flavors, skus")
        .optionalFor("size, check")
        .required(
            "type",
            "its name, by which restrictions and fences may name it too",
            "instance_type, sku")
        .required("cpu", "the CPU capacity of one", "cores, vcpu, vcpus")
        .required("memory", "the memory of one", "ram, mem")
        .optional("zone", "its failure zone", "az, availability_zone")
        .optional("labels", "what it offers", "tags, features")
        .optional("price", "of one. Default: 1", "cost, monthly_cost, hourly_price")
        .optional(
            "max_count",
            "the most that can be bought. Default: no limit",
            "quota, limit, stock, available")
        .furtherColumns(RESOURCES);
  }
}
