package dev.headroom.service.check;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.headroom.common.solve.CheckReport;
import dev.headroom.common.solve.Findings;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.FailureDomain;
import dev.headroom.service.model.Hit;
import dev.headroom.service.model.Hit.Fate;
import dev.headroom.service.model.Link;
import dev.headroom.service.model.LinkMode;
import dev.headroom.service.model.Loss;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.Request;
import dev.headroom.service.model.Route;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.RoutingProblem;
import dev.headroom.service.model.Step;
import dev.headroom.service.model.SurvivalOptions;
import dev.headroom.service.model.SurvivalPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Verifies what a {@link SurvivalPlan} says of each failure.
 *
 * <p>The plan that the failures strike must pass the {@link RoutingChecker}, whose rules for a walk
 * hold for each new one too. The other rules are {@code domain} (each failure is tried once),
 * {@code hit} (just the connections that it cuts are listed), {@code fate} (one with a whole backup
 * switches, and only one whose end fails is ended), {@code failure} (no new walk uses what is
 * down), {@code link-capacity}, {@code node-capacity}, {@code figures}, {@code proved}, {@code
 * cuts}, and those of {@link Findings}.
 */
public final class SurvivalChecker {
  /** Lets a table made elsewhere round its figures to six places. */
  private static final double TOLERANCE = 1e-6;

  private final Findings findings = new Findings();
  private final Network network;
  private final LinkMode mode;
  private final FailureDomain by;
  private final WalkTracer tracer;
  private final Tally before;
  private final Set<Element> downBefore = new HashSet<>();
  private final Map<Element, List<Carried>> users = new HashMap<>();
  private final Map<String, Double> peaks = new HashMap<>();

  private SurvivalChecker(RoutingProblem problem, SurvivalOptions options, SurvivalPlan plan) {
    network = problem.network();
    mode = options.routing().links();
    by = options.by();
    tracer = new WalkTracer(network, mode, findings);
    before = new Tally(network, mode);
    double time = plan.time();
    problem.failures().stream()
        .filter(each -> each.time() <= time && time < each.until().orElse(Double.POSITIVE_INFINITY))
        .forEach(each -> downBefore.add(each.element()));
    Outages outages = new Outages(problem);
    Map<String, Route> routes = Maps.uniqueIndex(plan.routing().routes(), Route::request);
    for (Request request : problem.requests()) {
      Route route = requireNonNull(routes.get(request.name()));
      Carried.at(time, request, route, outages).ifPresent(this::hold);
    }
  }

  /**
   * Returns every broken rule, and the number of failures that are not survived. Of the options,
   * only what fails, the link mode and the reserve that the struck plan must keep count.
   */
  public static CheckReport check(
      RoutingProblem problem, SurvivalOptions options, SurvivalPlan plan) {

    CheckReport routing =
        RoutingChecker.check(problem, options.routing(), RoutingPlan.of(plan.routing().routes()));
    double failed = (double) plan.losses().stream().filter(loss -> !loss.survived()).count();
    if (!routing.passed()) {
      return new CheckReport(routing.violations(), failed);
    }
    SurvivalChecker checker = new SurvivalChecker(problem, options, plan);
    checker.checkLosses(plan.losses());
    checker.checkPeaks(plan.peaks());
    checker.checkCuts(plan.cuts());
    long proved = plan.losses().stream().filter(Loss::proved).count();
    if (plan.outcome().bound() > (double) proved) {
      checker.findings.add(
          "bound",
          "The bound is %s, yet %d failures have a proof.",
          plan.outcome().bound(),
          proved);
    }
    return checker.findings.minimising(plan.outcome(), failed);
  }

  private void hold(Carried carried) {
    for (List<Step> walk : carried.walks()) {
      before.add(carried.request(), walk);
      carried
          .passes(walk)
          .forEach(
              element -> users.computeIfAbsent(element, unused -> new ArrayList<>()).add(carried));
    }
  }

  private void checkLosses(List<Loss> losses) {
    Map<String, Set<Element>> untried = domains();
    for (Loss loss : losses) {
      Set<Element> failed = untried.remove(loss.domain());
      if (failed == null) {
        findings.add(
            "domain", "The %s '%s' is unknown, or is tried twice.", by.label(), loss.domain());
      } else {
        new Aftermath(loss, failed).check();
      }
    }
    untried
        .keySet()
        .forEach(name -> findings.add("domain", "The %s '%s' is not tried.", by.label(), name));
  }

  private Map<String, Set<Element>> domains() {
    Map<String, Set<Element>> domains = new LinkedHashMap<>();
    switch (by) {
      case LINK ->
          network
              .links()
              .forEach(link -> domains.put(link.name(), Set.of(Element.link(link.name()))));
      case NODE ->
          network
              .nodes()
              .forEach(node -> domains.put(node.name(), Set.of(Element.node(node.name()))));
      case RISK -> {
        for (Link link : network.links()) {
          for (String risk : link.risks()) {
            domains
                .computeIfAbsent(risk, unused -> new LinkedHashSet<>())
                .add(Element.link(link.name()));
          }
        }
      }
    }
    return domains;
  }

  private void checkPeaks(Map<String, Double> claimed) {
    for (String link : Sets.union(claimed.keySet(), peaks.keySet())) {
      double peak = peaks.getOrDefault(link, 0.0);
      double claim = claimed.getOrDefault(link, 0.0);
      if (!(Math.abs(claim - peak) <= TOLERANCE)) {
        findings.add("figures", "The link '%s' peaks at %s, not at %s.", link, peak, claim);
      }
    }
  }

  private void checkCuts(List<Element> claimed) {
    Set<Element> cuts = new Connectivity(network, mode, downBefore).cuts();
    for (Element element : Sets.symmetricDifference(cuts, new LinkedHashSet<>(claimed))) {
      findings.add(
          "cuts",
          cuts.contains(element)
              ? "The %s alone joins two parts of the network, but is not listed."
              : "The %s is listed, but is no bridge or cut node.",
          element);
    }
  }

  /** The check of one failure. */
  private final class Aftermath {
    private final Loss loss;
    private final Set<Element> failed;
    private final Set<Element> down;
    private final Supplier<Connectivity> rest;
    private final Tally after = new Tally(before);
    private double valueLost;
    private double bandwidthLost;

    Aftermath(Loss loss, Set<Element> failed) {
      this.loss = loss;
      this.failed = failed;
      down = new HashSet<>(Sets.union(failed, downBefore));
      rest = Suppliers.memoize(() -> new Connectivity(network, mode, down));
    }

    void check() {
      Map<String, Carried> touched = new LinkedHashMap<>();
      for (Element element : failed) {
        users
            .getOrDefault(element, List.of())
            .forEach(each -> touched.put(each.request().name(), each));
      }
      for (Carried carried : touched.values()) {
        carried.walks().stream()
            .filter(walk -> cut(carried, walk))
            .forEach(walk -> after.remove(carried.request(), walk));
      }
      Map<String, Carried> unlisted = new LinkedHashMap<>(touched);
      unlisted.values().removeIf(carried -> !cut(carried, carried.working()));
      compare("cut backups", loss.backupsCut(), touched.size() - unlisted.size());
      for (Hit hit : loss.hits()) {
        Carried carried = unlisted.remove(hit.request());
        if (carried == null) {
          report("hit", "request '" + hit.request() + "' is not hit, or is listed twice");
        } else {
          checkHit(hit, carried);
        }
      }
      unlisted
          .keySet()
          .forEach(name -> report("hit", "request '" + name + "' is hit, but not listed"));
      checkLoads();
      compare("value lost", loss.valueLost(), valueLost);
      compare("bandwidth lost", loss.bandwidthLost(), bandwidthLost);
    }

    private boolean cut(Carried carried, List<Step> walk) {
      return carried.passes(walk).anyMatch(down::contains);
    }

    private void checkHit(Hit hit, Carried carried) {
      Request request = carried.request();
      String who = "request '" + request.name() + "'";
      boolean ended =
          failed.contains(Element.node(request.source()))
              || failed.contains(Element.node(request.target()));
      boolean switches = carried.backup().filter(walk -> !cut(carried, walk)).isPresent();
      if (ended != (hit.fate() == Fate.ENDED)) {
        report(
            "fate", who + (ended ? " must end with its node" : " ends, yet both its ends are up"));
      } else if (switches != (hit.fate() == Fate.SWITCHED)) {
        report(
            "fate",
            who + (switches ? " does not switch to its backup" : " has no backup to switch to"));
      } else if (switches) {
        tracer.trace(request, carried.backup().orElseThrow(), hit.cost());
      }
      if (hit.fate() == Fate.REROUTED) {
        tracer.trace(request, hit.steps(), hit.cost());
        after.add(request, hit.steps());
        if (cut(carried, hit.steps())) {
          report("failure", who + " is rerouted over what is down");
        }
      } else if (!hit.steps().isEmpty()) {
        report("fate", who + " is not rerouted, yet has steps");
      }
      if (hit.fate() == Fate.LOST) {
        valueLost += request.value();
        bandwidthLost += request.bandwidth();
      }
      if (hit.proved() && (hit.fate() != Fate.LOST || rest.get().mayCarry(request))) {
        report("proved", "it is not proved that " + who + " must be lost");
      }
    }

    private void checkLoads() {
      for (Element element : after.overloaded()) {
        report(element.kind().label() + "-capacity", element + " carries more than it can");
      }
      Map<String, Double> shares = after.linkUtilisations();
      shares.forEach((link, share) -> peaks.merge(link, share, Math::max));
      double highest = shares.values().stream().reduce(0.0, Math::max);
      compare("highest utilisation", loss.utilisation(), highest);
      double named = loss.fullestLink().map(link -> shares.getOrDefault(link, 0.0)).orElse(0.0);
      if (named < highest - TOLERANCE) {
        report("figures", "the fullest link is not '" + loss.fullestLink().orElse("") + "'");
      }
    }

    private void compare(String figure, double claim, double recount) {
      if (!(Math.abs(claim - recount) <= TOLERANCE * Math.max(1, recount))) {
        report("figures", "the figure for " + figure + " is " + recount + ", not " + claim);
      }
    }

    private void report(String rule, String fault) {
      findings.add(rule, "Without the %s '%s', %s.", by.label(), loss.domain(), fault);
    }
  }
}
