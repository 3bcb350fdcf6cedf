package dev.headroom.app;

import dev.headroom.app.check.PlacementChecker;
import dev.headroom.app.model.Application;
import dev.headroom.app.model.Assignment;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.PlacementOptions;
import dev.headroom.app.model.PlacementPlan;
import dev.headroom.app.model.PlacementProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jgrapht.Graph;
import org.jgrapht.alg.flow.EdmondsKarpMFImpl;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;

/** Tries every placement of a tiny problem. The checker judges rules, and JGraphT finds loads. */
final class BruteForce {
  record Best(double served, int changes) {}

  private final PlacementProblem problem;
  private final PlacementOptions options;
  private final List<Assignment> chosen = new ArrayList<>();
  private Optional<Best> best = Optional.empty();

  private BruteForce(PlacementProblem problem, PlacementOptions options) {
    this.problem = problem;
    this.options = options;
  }

  /** Returns the best values of the first two goals, unless no placement keeps the rules. */
  static Optional<Best> solve(PlacementProblem problem, PlacementOptions options) {
    BruteForce search = new BruteForce(problem, options);
    search.choose(0);
    return search.best;
  }

  private void choose(int pair) {
    int machines = problem.machines().size();
    if (pair == machines * problem.applications().size()) {
      if (PlacementChecker.check(problem, options, PlacementPlan.of(chosen)).passed()) {
        consider(new Best(served(), changes()));
      }
      return;
    }
    Application application = problem.applications().get(pair / machines);
    int size = chosen.size();
    for (int count = 0; count <= application.instancesPerMachine(); count++) {
      choose(pair + 1);
      chosen.add(
          new Assignment(application.name(), problem.machines().get(pair % machines).name(), 0));
    }
    chosen.subList(size, chosen.size()).clear();
  }

  private void consider(Best found) {
    double advantage = found.served() - best.map(Best::served).orElse(-1.0);
    if (advantage > 1e-9 || (advantage > -1e-9 && found.changes() < best.orElseThrow().changes())) {
      best = Optional.of(found);
    }
  }

  private int changes() {
    List<Instance> after =
        chosen.stream().map(Assignment::instance).collect(Collectors.toCollection(ArrayList::new));
    int stops = 0;
    for (Instance instance : problem.placement()) {
      boolean lost =
          problem.machines().stream()
              .noneMatch(machine -> machine.name().equals(instance.machine()));
      stops += lost || after.remove(instance) ? 0 : 1;
    }
    return stops + after.size();
  }

  /** The best worth is the sum, over each whole priority, of the flow of those that reach it. */
  private double served() {
    double total =
        problem.applications().stream().mapToDouble(app -> app.priority() * app.cpuDemand()).sum();
    double worth = 0;
    int below = 0;
    for (int level :
        problem.applications().stream()
            .mapToInt(app -> (int) app.priority())
            .distinct()
            .sorted()
            .toArray()) {
      worth += (level - below) * flow(level);
      below = level;
    }
    return total == 0 ? 1 : worth / total;
  }

  private double flow(int leastPriority) {
    Graph<String, DefaultWeightedEdge> graph =
        new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    add(graph, "source", "sink", 0);
    for (Machine machine : problem.machines()) {
      double reserved = 0;
      for (Application app : problem.applications()) {
        long count =
            chosen.stream()
                .filter(item -> item.instance().equals(Instance.of(app.name(), machine.name())))
                .count();
        double cap = app.cpuPerInstance().orElse(1000);
        reserved += count * app.cpuReserved();
        add(graph, app.name(), "sink", count * Math.min(cap, app.cpuReserved()));
        add(graph, app.name(), machine.name(), count * Math.max(0, cap - app.cpuReserved()));
      }
      add(graph, machine.name(), "sink", machine.cpu() - reserved);
    }
    problem
        .applications()
        .forEach(
            app ->
                add(
                    graph,
                    "source",
                    app.name(),
                    app.priority() >= leastPriority ? app.cpuDemand() : 0));
    return new EdmondsKarpMFImpl<>(graph).getMaximumFlowValue("source", "sink");
  }

  private static void add(
      Graph<String, DefaultWeightedEdge> graph, String from, String to, double capacity) {
    graph.addVertex(from);
    graph.addVertex(to);
    double earlier =
        graph.containsEdge(from, to) ? graph.getEdgeWeight(graph.getEdge(from, to)) : 0;
    DefaultWeightedEdge edge =
        graph.containsEdge(from, to) ? graph.getEdge(from, to) : graph.addEdge(from, to);
    graph.setEdgeWeight(edge, earlier + capacity);
  }
}
