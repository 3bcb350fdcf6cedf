package dev.headroom.grid.internal.cli;

import dev.headroom.frontend.internal.display.Findings;
import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.report.Report;
import dev.headroom.grid.model.Allocation;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Rejection;
import dev.headroom.grid.model.Request;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Splits what a replay's requests asked for and did not get by its cause. An amount counts for as
 * long as it was asked for, and each type of resource counts alike.
 */
final class ReplayFindings {
  private enum Cause {
    TOO_LARGE(
        "Their top level is larger than any one resource",
        "Join resources into larger ones, or let these requests split"),
    CROWDED("They ran below their top level, beside others", "Add capacity for the busy hours"),
    REJECTED("They were rejected, or lost to a failure", "Add room for the rejected requests");

    private final String words;
    private final String remedy;

    Cause(String words, String remedy) {
      this.words = words;
      this.remedy = remedy;
    }
  }

  /** A smaller share of a request is what rounding left of its being served in full. */
  private static final double ROUNDING_RESIDUE = 1e-9;

  private final ProvisioningProblem problem;
  private final List<String> types;
  private final List<Amount> sizes;
  private final Map<String, Double> asked = new HashMap<>();
  private final Map<Cause, Double> shares = new EnumMap<>(Cause.class);
  private final Map<Cause, Integer> requests = new EnumMap<>(Cause.class);
  private final Map<Amount, Boolean> fitting = new HashMap<>();

  private ReplayFindings(ProvisioningProblem problem) {
    this.problem = problem;
    for (Request request : problem.requests()) {
      for (String type : problem.types()) {
        asked.merge(type, request.top().get(type) * (request.end() - request.start()), Double::sum);
      }
    }
    types = problem.types().stream().filter(type -> asked.getOrDefault(type, 0.0) > 0).toList();
    sizes = problem.resources().stream().map(each -> each.capacity()).distinct().toList();
  }

  static Report of(ProvisioningProblem problem, ProvisioningPlan plan) {
    ReplayFindings findings = new ReplayFindings(problem);
    findings.count(plan);
    Ranking causes = Ranking.of("Asked for and not given, by cause").format(Words::percent);
    Ranking steps =
        Ranking.of("The most that each step could add to what is given").format(Words::percent);
    findings.shares.forEach(
        (cause, share) -> {
          int count = findings.requests.getOrDefault(cause, 0);
          causes.add(cause.words, share, Words.count(count, "request"));
          steps.add(cause.remedy, share, "");
        });
    String basis = "As a share of all top levels, each for as long as it was asked for.";
    return RejectionFindings.addTo(
        Findings.of(new Report())
            .obstacles(causes.caption(basis))
            .remedies(steps.caption(basis))
            .report(),
        "Rejected requests",
        plan.rejected());
  }

  private void count(ProvisioningPlan plan) {
    Set<String> rejected =
        plan.rejected().stream().map(Rejection::request).collect(Collectors.toSet());
    Map<String, Double> given = new HashMap<>();
    for (Allocation row : plan.allocations()) {
      given.merge(row.request(), share(row.amount(), row.to() - row.from()), Double::sum);
    }
    for (Request request : problem.requests()) {
      double seconds = request.end() - request.start();
      double wanted = share(request.top(), seconds);
      double possible = share(highestThatFits(request), seconds);
      double got = given.getOrDefault(request.name(), 0.0);
      double reachable = Math.max(possible, got);
      add(Cause.TOO_LARGE, wanted - reachable, wanted);
      add(
          rejected.contains(request.name()) ? Cause.REJECTED : Cause.CROWDED,
          reachable - got,
          wanted);
    }
  }

  private void add(Cause cause, double share, double wanted) {
    if (share > ROUNDING_RESIDUE * wanted) {
      shares.merge(cause, share, Double::sum);
      requests.merge(cause, 1, Integer::sum);
    }
  }

  /** Returns the highest level that an empty resource would hold, or nothing. */
  private Amount highestThatFits(Request request) {
    Amount highest = Amount.of(0);
    for (Amount level : request.levels()) {
      if (request.splittable()
          || fitting.computeIfAbsent(
              level, any -> sizes.stream().anyMatch(size -> size.covers(any)))) {
        highest = level;
      }
    }
    return highest;
  }

  private double share(Amount amount, double seconds) {
    double sum = 0;
    for (String type : types) {
      sum += amount.get(type) * seconds / asked.getOrDefault(type, 1.0);
    }
    return sum / Math.max(1, types.size());
  }
}
