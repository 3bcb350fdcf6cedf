package dev.headroom.service.internal.cli;

import dev.headroom.frontend.internal.display.Findings;
import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.internal.display.Trials;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.report.Report;
import dev.headroom.service.ServicePlacement;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.RoutingOptions;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Upgrade;

/** Which links and nodes turn requests away, and which of them it pays to upgrade. */
final class PlanFindings {
  private static final String REJECTED = "Rejected requests";

  /** So many of the worst links and nodes are tried at twice their size. Each costs one replay. */
  private static final int MOST_TRIED = 6;

  /**
   * Past so many requests times links nothing is tried, since the report would outlast the plan.
   */
  private static final long MOST_WORK = 2_000_000;

  private final RoutingProblem problem;
  private final RoutingPlan plan;
  private final ElementNames names;
  private final Blockers blockers;

  PlanFindings(RoutingProblem problem, RoutingPlan plan, ElementNames names) {
    this.problem = problem;
    this.plan = plan;
    this.names = names;
    blockers = new Blockers(names);
    for (int index = 0; index < plan.routes().size(); index++) {
      Request request = problem.requests().get(index);
      plan.routes().get(index).rejection().ifPresent(why -> blockers.add(request, why));
    }
  }

  /** Returns the findings of a joint plan, which tries its own upgrades if it has the time. */
  Report ofJointPlan() {
    if (plan.upgrades().stream().noneMatch(upgrade -> upgrade.gain().isPresent())) {
      return ofBlockers();
    }
    Ranking gains = gains("Each is the plan solved again with that step alone.");
    for (Upgrade upgrade : plan.upgrades()) {
      if (upgrade.gain().isPresent()) {
        gains.add(
            "Raise " + names.of(upgrade.element()),
            upgrade.gain().getAsDouble(),
            "from "
                + Words.number(upgrade.capacity())
                + " to "
                + Words.number(upgrade.raiseTo().orElseThrow()));
      }
    }
    return report(gains);
  }

  /** Returns the findings of requests that were decided one by one, under these options. */
  Report ofReplay(RoutingOptions options) {
    long work = (long) problem.requests().size() * problem.network().links().size();
    if (plan.outcome().timedOut() || work > MOST_WORK) {
      return ofBlockers();
    }
    Ranking gains = gains("Each is all requests decided again with that step alone.");
    Trials trials = Trials.after(plan.outcome(), options.budget());
    RoutingOptions quiet = options.withProgress(progress -> {});
    boolean tried = false;
    for (Element element : blockers.worstFirst().stream().limit(MOST_TRIED).toList()) {
      tried |= trials.run(left -> tryDoubling(element, quiet.withTimeLimit(left), gains));
    }
    return tried ? report(gains.caption(trials.caption(gains.captionText()))) : ofBlockers();
  }

  private boolean tryDoubling(Element element, RoutingOptions options, Ranking gains) {
    RoutingPlan other = ServicePlacement.solve(doubling(element), options);
    if (other.outcome().timedOut()) {
      return false;
    }
    gains.add(
        "Double " + names.of(element),
        other.objective() - plan.objective(),
        Words.count(other.accepted().size(), "request") + " would be accepted");
    return true;
  }

  /** Returns the findings with no step tried. */
  Report ofBlockers() {
    return report(untried());
  }

  private static Ranking gains(String method) {
    return Ranking.of("Accepted value gained by one step")
        .caption(method + " The gains do not add up.")
        .alternatives();
  }

  private Ranking untried() {
    Ranking ranking =
        Ranking.of("Rejected requests that each step addresses")
            .caption(
                "Not tried, so another obstacle may stand behind. Given time, the verb plan tries steps.");
    for (Element element : blockers.worstFirst()) {
      ranking.add("Raise " + names.of(element), blockers.blocked(element), "");
    }
    return ranking;
  }

  private Report report(Ranking steps) {
    return Findings.of(new Report())
        .obstacles(blockers.elements(REJECTED))
        .obstacles(blockers.causes(REJECTED))
        .remedies(steps)
        .remedies(blockers.advice(REJECTED))
        .report();
  }

  private RoutingProblem doubling(Element element) {
    Network network = problem.network();
    Network larger =
        new Network(
            network.nodes().stream()
                .map(
                    node ->
                        element.equals(Element.node(node.name()))
                            ? node.withCapacity(2 * node.capacity())
                            : node)
                .toList(),
            network.links().stream()
                .map(
                    link ->
                        element.equals(Element.link(link.name()))
                            ? link.withBandwidth(2 * link.bandwidth())
                            : link)
                .toList(),
            network.services());
    return new RoutingProblem(larger, problem.requests(), problem.failures());
  }
}
