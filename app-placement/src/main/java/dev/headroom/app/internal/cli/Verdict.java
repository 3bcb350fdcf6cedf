package dev.headroom.app.internal.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import dev.headroom.app.model.Application;
import dev.headroom.app.model.Immovable;
import dev.headroom.app.model.Interruption;
import dev.headroom.app.model.PlacementPlan;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.app.model.StopFirst;
import dev.headroom.app.model.Unplaced;
import dev.headroom.common.solve.Violation;
import dev.headroom.frontend.internal.display.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says in sentences what a plan achieves, what it leaves undone, and what to beware of. */
final class Verdict {
  /** The most notes of one kind. More would tell all, and bury the other kinds. */
  private static final int MOST_NOTES = 5;

  /** The most names in one sentence. */
  private static final int MOST_NAMES = 3;

  private final PlacementProblem problem;
  private final PlacementPlan plan;
  private final Map<String, String> units;
  private final ReasonWords words;

  /** Takes the unit of each resource that was given in one. */
  Verdict(PlacementProblem problem, PlacementPlan plan, Map<String, String> units) {
    this.problem = problem;
    this.plan = plan;
    this.units = units;
    words = new ReasonWords(problem);
  }

  static int instances(Stream<Unplaced> unplaced) {
    return unplaced.mapToInt(Unplaced::instances).sum();
  }

  boolean weighted() {
    return problem.applications().stream().mapToDouble(Application::priority).distinct().count()
        > 1;
  }

  /** Returns the headline. It never calls all demand served while an instance has no place. */
  String headline() {
    List<String> sentences = new ArrayList<>();
    if (!plan.unplaced().isEmpty()) {
      sentences.add(withoutPlace());
    }
    if (!plan.brokenRules().isEmpty()) {
      sentences.add(
          Words.count(plan.brokenRules().size(), "hard rule")
              + (plan.outcome().proved() ? " could not be met." : " left unmet."));
    }
    String changes = plan.changes() == 0 ? "no change" : Words.count(plan.changes(), "change");
    if (!plan.unmet().isEmpty()) {
      sentences.add(
          Words.percent(plan.objective())
              + " of demand"
              + (weighted() ? ", weighed by priority," : "")
              + " is served with "
              + changes
              + ".");
    } else {
      sentences.add(
          (plan.unplaced().isEmpty() ? "All demand is served with " : "The plan makes ")
              + changes
              + ".");
    }
    if (!plan.caveats().isEmpty()) {
      sentences.add("It has " + Words.count(plan.caveats().size(), "caveat") + ".");
    }
    return String.join(" ", sentences);
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    addSome(notes, plan.unplaced(), "unplaced", this::describe);
    roomNeeded().ifPresent(notes::add);
    addSome(
        notes,
        plan.caveats(),
        "caveats",
        caveat ->
            "Caveat: the plan changes '"
                + caveat.application()
                + "', and does not model this: "
                + caveat.description());
    // An unfinished drain was told above, with its reasons.
    List<Violation> untold =
        plan.brokenRules().stream()
            .filter(rule -> plan.unplaced().isEmpty() || !rule.rule().equals("draining"))
            .toList();
    addSome(
        notes,
        untold,
        "broken_rules",
        rule -> "Not met, " + rule.rule().replace('_', ' ') + ": " + rule.message());
    Multimaps.index(plan.repairs(), Violation::rule)
        .asMap()
        .forEach(
            (rule, faults) ->
                notes.add(
                    "To repair, "
                        + rule.replace('_', ' ')
                        + ": "
                        + faults.iterator().next().message()
                        + (faults.size() > 1
                            ? " The table repairs has " + (faults.size() - 1) + " more like it."
                            : "")));
    addInterruptions(notes);
    return notes;
  }

  private String withoutPlace() {
    int all = instances(plan.unplaced().stream());
    List<Unplaced> running =
        plan.unplaced().stream().filter(entry -> !entry.leftOn().isEmpty()).toList();
    int left = instances(running.stream());
    String sentence =
        Words.count(all, "instance")
            + (all == 1 ? " has" : " have")
            + " no place ("
            + some(plan.unplaced().stream().map(Unplaced::reason).map(words::of))
            + ")";
    if (left == 0) {
      return sentence + ".";
    }
    return sentence
        + (left == all ? " and" : "; " + Formats.amount(left) + " of them")
        + (left == 1 ? " is" : " are")
        + " left running on "
        + quoted(running.stream().map(Unplaced::leftOn))
        + ".";
  }

  private String describe(Unplaced entry) {
    String who = Words.count(entry.instances(), "instance") + " of '" + entry.application() + "'";
    String where =
        entry.leftOn().isEmpty()
            ? "No place for " + who
            : "Left running on '" + entry.leftOn() + "': " + who;
    if (!entry.missingRoom().isEmpty()) {
      return where
          + ". The machine that comes closest lacks "
          + amounts(entry.missingRoom())
          + (entry.instances() > 1 ? " for one." : ".");
    }
    String cause =
        problem.rules().stream()
            .filter(Immovable.class::isInstance)
            .map(Immovable.class::cast)
            .filter(
                rule ->
                    entry.reason().equals("immovable")
                        && rule.application().equals(entry.application()))
            .map(rule -> " (" + rule.cause() + ")")
            .findFirst()
            .orElse("");
    return where + ". The reason is " + words.of(entry.reason(), entry.application()) + cause + ".";
  }

  /** Adds up what the instances that lack room would hold, which is what to free or to buy. */
  private Optional<String> roomNeeded() {
    Map<String, Application> applications =
        Maps.uniqueIndex(problem.applications(), Application::name);
    List<Unplaced> cramped =
        plan.unplaced().stream().filter(entry -> !entry.missingRoom().isEmpty()).toList();
    Map<String, Double> total = new LinkedHashMap<>();
    for (Unplaced entry : cramped) {
      Application application = requireNonNull(applications.get(entry.application()));
      total.merge("cpu_reserved", entry.instances() * application.cpuReserved(), Double::sum);
      total.merge("memory", entry.instances() * application.memory(), Double::sum);
      application
          .resources()
          .forEach(
              (resource, need) -> total.merge(resource, entry.instances() * need, Double::sum));
    }
    total.values().removeIf(amount -> amount == 0);
    int count = instances(cramped.stream());
    return count < 2 || total.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The "
                + Words.count(count, "instance")
                + " that lack room need "
                + amounts(total)
                + " in all.");
  }

  private void addInterruptions(List<String> notes) {
    Set<String> stopFirst = new HashSet<>();
    problem.rules().stream()
        .filter(StopFirst.class::isInstance)
        .forEach(rule -> stopFirst.addAll(rule.applications()));
    List<String> interrupted =
        plan.interruptions().stream().map(Interruption::application).toList();
    if (interrupted.stream().anyMatch(stopFirst::contains)) {
      notes.add(
          "Instances of "
              + quoted(interrupted.stream().filter(stopFirst::contains))
              + " are down while they move, as they must stop first. See the table interruptions.");
    }
    if (!stopFirst.containsAll(interrupted)) {
      notes.add(
          "No order of the steps was found that keeps every application running: "
              + quoted(interrupted.stream().filter(name -> !stopFirst.contains(name)))
              + " must stop before a replacement can start. See the table interruptions.");
    }
  }

  private String amounts(Map<String, Double> amounts) {
    return amounts.entrySet().stream()
        .map(
            each ->
                Formats.amount(each.getValue())
                    + (units.containsKey(each.getKey()) ? " " + units.get(each.getKey()) : "")
                    + " of "
                    + (each.getKey().equals("cpu_reserved") ? "reserved CPU" : each.getKey()))
        .collect(Collectors.joining(" and "));
  }

  private static <T> void addSome(
      List<String> notes, List<T> items, String table, Function<T, String> sentence) {
    items.stream().limit(MOST_NOTES).map(sentence).forEach(notes::add);
    if (items.size() > MOST_NOTES) {
      notes.add(
          "The table "
              + table
              + " has "
              + Words.count(items.size() - MOST_NOTES, "more row")
              + ".");
    }
  }

  private static String quoted(Stream<String> names) {
    return some(names.map(name -> "'" + name + "'"));
  }

  private static String some(Stream<String> names) {
    List<String> all = names.distinct().toList();
    return all.size() <= MOST_NAMES
        ? String.join(", ", all)
        : String.join(", ", all.subList(0, MOST_NAMES))
            + " and "
            + Formats.amount(all.size() - MOST_NAMES)
            + " more";
  }
}
