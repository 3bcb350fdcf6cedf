package dev.headroom.app.internal.cli;

import com.google.common.collect.Maps;
import dev.headroom.app.model.Application;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.frontend.internal.display.Shown;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.value.Cells;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Puts the reasons that the tables store, such as {@code max_instances}, into words. */
final class ReasonWords {
  private record Wording(String obstacle, String remedy) {}

  private static final Map<String, Wording> WORDINGS =
      Map.ofEntries(
          wording("cpu", "too little CPU", "Add machines with CPU"),
          wording("memory", "too little memory", "Add or free memory"),
          wording("cpu_reserved", "too little CPU to reserve", "Add CPU, or reserve less"),
          wording("requires", "required labels", "Give more machines the required labels"),
          wording("restrictions", "restrictions to some machines", "Allow more machines"),
          wording("avoid", "applications that must not meet", "Add machines, or let them meet"),
          wording("cordoned", "cordoned machines", "Lift a cordon"),
          wording("draining", "draining machines", "Drain fewer machines at once"),
          wording("pinned", "pinned instances", "Unpin the applications"),
          wording("max_instances", "a limit on instances", "Allow more instances"),
          wording(
              "instances_per_machine", "a limit on instances a machine", "Allow more a machine"),
          wording("cpu_per_instance", "a limit on CPU an instance", "Allow an instance more CPU"),
          wording("spread", "a spread rule", "Add room where the spread is thin, or ease it"),
          wording("affinity", "an affinity rule", "Add room beside their partners"),
          wording("anti_affinity", "an anti-affinity rule", "Add machines apart, or ease the rule"),
          wording("resident", "instances bound to their machines", "Add room on those machines"),
          wording("immovable", "instances that may not move", "Move them by hand"),
          wording("disruption_budget", "a disruption budget", "Ease the budget, or add replicas"),
          wording("stop_first", "instances that must stop first", "Let them overlap as they move"),
          wording("change_budget", "the limit on changes", "Raise --max-changes"),
          wording("min_gain", "too small a gain for a start", "Lower --min-gain"),
          wording("search_limit", "the end of the search", "Give a longer --time-limit"),
          wording("no_machine", "no machine left", "Add machines elsewhere"));

  private final Map<String, Application> applications;
  private final Set<String> resources = new HashSet<>();

  ReasonWords(PlacementProblem problem) {
    applications = Maps.uniqueIndex(problem.applications(), Application::name);
    problem.applications().forEach(each -> resources.addAll(each.resources().keySet()));
  }

  private static Map.Entry<String, Wording> wording(String reason, String obstacle, String remedy) {
    return Map.entry(reason, new Wording(obstacle, remedy));
  }

  /** Any other reason is a further resource, or the cause of a fence. */
  private Wording wordingOf(String reason) {
    String words = reason.replace('_', ' ');
    return WORDINGS.getOrDefault(
        reason,
        resources.contains(reason)
            ? new Wording("too little " + reason, "Add or free " + reason)
            : new Wording("a " + words + " rule", "Add room that the " + words + " rule allows"));
  }

  /** Returns a reason in words that fit any application. */
  String of(String reason) {
    return wordingOf(reason).obstacle();
  }

  /** Returns a reason with the application's own limit, where it has one. */
  String of(String reason, String name) {
    Application application = applications.get(name);
    if (application == null) {
      return of(reason);
    } else if (reason.equals("max_instances") && application.maxInstances().isPresent()) {
      return "its limit of " + Words.count(application.maxInstances().getAsInt(), "instance");
    } else if (reason.equals("instances_per_machine")) {
      return "its limit of "
          + Words.count(application.instancesPerMachine(), "instance")
          + " a machine";
    } else if (reason.equals("cpu_per_instance") && application.cpuPerInstance().isPresent()) {
      return "its limit of "
          + Words.number(application.cpuPerInstance().getAsDouble())
          + " CPU an instance";
    } else if (reason.equals("requires") && !application.requires().isEmpty()) {
      return "its need for " + String.join(" and ", new TreeSet<>(application.requires()));
    }
    return of(reason);
  }

  String remedy(String reason) {
    return wordingOf(reason).remedy();
  }

  /** Returns the table with its reasons in words, if it gives one for each application. */
  OutputTable in(OutputTable table) {
    int reason = table.columns().indexOf("reason");
    int application = table.columns().indexOf("application");
    return reason < 0 || application < 0
        ? table
        : Shown.replacing(
            table,
            "reason",
            row -> of(Cells.text(row.get(reason)), Cells.text(row.get(application))));
  }
}
