package dev.headroom.app.io.internal;

import static dev.headroom.frontend.internal.schema.TableDescription.table;

import dev.headroom.frontend.internal.schema.TableDescription;

/** Describes the tables of rules, for {@link ScenarioSchema}. */
final class RuleSchema {
  private static final String BOUND = "the one whose starts it binds";
  private static final String TOPOLOGY =
      "what divides machines into domains: `machine`, `zone`, or a label's key such as `rack`";

  private RuleSchema() {}

  static TableDescription.Builder spread() {
    return rule(
            "spread",
            "an instance starts only in a domain that, with it, is at most `max_skew` above the emptiest")
        .alias("topology_spread, spread_constraints, topology_spread_constraints")
        .required("application", BOUND)
        .required("topology", TOPOLOGY, "topology_key")
        .optional("max_skew", "the most by which a domain may lead. Default: 1", "skew")
        .optional("counted", "the applications whose instances count. Default: itself")
        .optional("min_domains", "with fewer domains, the emptiest counts as 0")
        .optional(
            "among",
            "the only machines that form domains, count and take starts. Cordoned and draining ones form domains too");
  }

  static TableDescription.Builder affinity() {
    return rule("affinity", "an instance starts only in a domain in which a partner runs")
        .alias("affinities, affinity_rules, pod_affinity, colocation, keep_together")
        .required("application", BOUND)
        .required("topology", TOPOLOGY, "topology_key")
        .required(
            "partners",
            "the applications that it needs near. As its own partner, it may start in any domain while none runs");
  }

  static TableDescription.Builder antiAffinity() {
    return rule("anti_affinity", "neither side starts in a domain in which the other runs")
        .alias("anti_affinities, anti_affinity_rules, pod_anti_affinity, conflicts, keep_apart")
        .required("application", "one side")
        .required("topology", TOPOLOGY, "topology_key")
        .optional(
            "others",
            "the applications of the other side. Without them: one instance a domain",
            "avoid, conflicts_with");
  }

  static TableDescription.Builder fences() {
    return rule("fences", "an instance starts only on certain machines. Every row binds")
        .alias("node_affinity, node_selectors")
        .required("application", BOUND)
        .required("within", "groups, machines, labels or zones, as `zone=north`")
        .optional("cause", "why, in a word such as `volume`, which serves as the reason");
  }

  static TableDescription.Builder budgets() {
    return rule("disruption_budgets", "how many instances may be missing during the steps")
        .alias("pdb, pdbs, pod_disruption_budgets")
        .required("budget", "its name")
        .required("applications", "those that count together")
        .optional(
            "min_available",
            "no stop leaves fewer. An instance is available from the step after its start",
            "min_healthy")
        .optional(
            "max_unavailable",
            "the most stops in a step, and the most that may be missing from the given placement, lost ones included",
            "max_down");
  }

  static TableDescription.Builder unmodelled() {
    return rule("unmodelled", "constraints that the planner does not know")
        .required("application", "the one that has the constraint")
        .required("description", "what a plan repeats if it changes that application");
  }

  static TableDescription.Builder machineGroups() {
    return rule("machine_groups", "sets that `within` and `among` can name")
        .alias("node_groups, node_pools, host_groups")
        .required("group", "its name. Rows of one group add up")
        .required("machines", "its members");
  }

  static TableDescription.Builder applicationGroups() {
    return rule(
            "application_groups",
            "sets that `counted`, `partners`, `others` and a budget's `applications` can name")
        .alias("app_groups")
        .required("group", "its name")
        .required("applications", "its members");
  }

  private static TableDescription.Builder rule(String name, String meaning) {
    return table(name, meaning).optionalFor(ScenarioSchema.VERBS);
  }
}
