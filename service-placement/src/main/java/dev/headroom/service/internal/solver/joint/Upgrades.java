package dev.headroom.service.internal.solver.joint;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.FixedPoint;
import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.common.solve.Meter;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Network;
import dev.headroom.service.model.Upgrade;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Finds the steps that would let a plan accept more: a link or node, and its new capacity.
 *
 * <p>Dual prices and {@link Shortfall}s propose the candidates. Each is raised alone and the plan
 * is solved again, first with a tenth more, and then with half more or what a rejected demand lacks
 * if that may gain more. The step is cut back to what the new plan uses. A gain counts only beyond
 * what solving again finds with no upgrade at all.
 */
final class Upgrades {

  /** The usual step, as a share of the capacity. A smaller one drowns in the search's noise. */
  private static final double STEP = 0.1;

  /** The next step where that gains nothing, as when a demand is as wide as the usual step. */
  private static final double WIDE_STEP = 0.5;

  /** The dearest links and nodes that are tried. Each costs a short solve or two. */
  private static final int MOST_BY_PRICE = 6;

  /** The candidates that shortfalls add, at the same cost. */
  private static final int MOST_BY_SHORTFALL = 4;

  /** A price below this share of the highest proposes nothing. Less would try the noise too. */
  private static final double NEGLIGIBLE = 1e-3;

  /** Steps are rounded up to two digits, once floating-point error is rounded off. */
  private static final MathContext STEP_DIGITS = new MathContext(2, RoundingMode.CEILING);

  private static final MathContext SOUND_DIGITS = new MathContext(11);

  /**
   * What solving again on another network gave.
   *
   * @param value the accepted value
   * @param solver holds the plan's loads, unless reroutes make them differ
   */
  record Resolved(double value, Optional<BatchSolver> solver) {}

  private final BatchSolver solved;
  private final Topology topology;
  private final double usableShare;
  private final Function<Network, Resolved> solveAgain;

  /** Each link and node with its capacity and its price for one unit. */
  private final Map<Element, Upgrade> priced = new LinkedHashMap<>();

  Upgrades(BatchSolver solved, double usableShare, Function<Network, Resolved> solveAgain) {
    this.solved = solved;
    this.usableShare = usableShare;
    this.solveAgain = solveAgain;
    topology = solved.batch().topology;
    for (int resource = 0; resource < topology.resources().count(); resource++) {
      Element element = topology.resources().element(resource);
      double size = topology.resources().size(resource);
      priced.merge(
          element,
          new Upgrade(element, size, size == 0 ? 0 : solved.prices().price(resource) / size),
          (one, other) -> new Upgrade(element, size, one.price() + other.price()));
    }
  }

  /**
   * Returns the steps that gain on a plan of this value, the greatest gain first. Priced candidates
   * that the meter leaves no time for follow, without a step.
   */
  List<Upgrade> find(double value, Meter meter) {
    List<Shortfall> shortfalls = Shortfall.of(solved.batch(), solved.packing(), meter);
    double baseline =
        meter.expired() ? value : Math.max(value, solveAgain.apply(topology.network()).value());
    List<Upgrade> upgrades = new ArrayList<>();
    for (Element element : candidates(shortfalls)) {
      Upgrade plain = requireNonNull(priced.get(element));
      Upgrade best = meter.expired() ? plain : tryStep(plain, STEP * plain.capacity(), baseline);
      boolean gained = gain(best) > 0;
      double wider =
          shortfalls.stream()
              .filter(each -> each.element().equals(element) && (each.tooSmall() || !gained))
              .min(
                  Comparator.comparingDouble((Shortfall each) -> -each.value())
                      .thenComparingDouble(Shortfall::amount))
              .map(each -> each.amount() / usableShare)
              .orElse(0.0);
      if (!gained && plain.price() > 0) {
        wider = Math.max(wider, WIDE_STEP * plain.capacity());
      }
      if (wider > STEP * plain.capacity() && !meter.expired()) {
        Upgrade other = tryStep(plain, wider, baseline);
        best = gain(other) > gain(best) ? other : best;
      }
      if (gain(best) > 0 || (plain.price() > 0 && meter.expired())) {
        upgrades.add(best);
      }
    }
    meter.logPhase("trying upgrades", Double.NaN);
    upgrades.sort(
        Comparator.comparingDouble((Upgrade each) -> -gain(each))
            .thenComparingDouble(each -> each.raiseTo().orElse(each.capacity()) - each.capacity()));
    return upgrades;
  }

  private static double gain(Upgrade upgrade) {
    return upgrade.gain().orElse(0);
  }

  private Set<Element> candidates(List<Shortfall> shortfalls) {
    double highest = priced.values().stream().mapToDouble(Upgrades::worth).max().orElse(0);
    Set<Element> candidates = new LinkedHashSet<>();
    priced.values().stream()
        .filter(each -> worth(each) > NEGLIGIBLE * highest)
        .sorted(Comparator.comparingDouble(each -> -worth(each)))
        .limit(MOST_BY_PRICE)
        .forEach(each -> candidates.add(each.element()));
    Stream.concat(shortfalls.stream().filter(Shortfall::tooSmall), shortfalls.stream())
        .map(Shortfall::element)
        .filter(element -> !candidates.contains(element))
        .distinct()
        .limit(MOST_BY_SHORTFALL)
        .toList()
        .forEach(candidates::add);
    return candidates;
  }

  /** Returns the price of a whole link or node, which foretells the gain of the usual step. */
  private static double worth(Upgrade upgrade) {
    return upgrade.price() * upgrade.capacity();
  }

  /** Returns an upgrade with this step and its gain, or as it was if the step gains nothing. */
  private Upgrade tryStep(Upgrade plain, double step, double baseline) {
    if (step == 0) {
      return plain;
    }
    Element element = plain.element();
    double tried = raised(plain.capacity(), step);
    Resolved again;
    try {
      again = solveAgain.apply(withCapacity(element, tried));
    } catch (InvalidProblemException overflow) {
      // Exact arithmetic cannot hold this capacity, so nobody could plan with it either.
      return plain;
    }
    double needed = again.solver().map(solver -> needed(solver, element)).orElse(tried);
    if (again.value() <= baseline || needed <= plain.capacity()) {
      return plain;
    }
    return new Upgrade(
        element,
        plain.capacity(),
        plain.price(),
        OptionalDouble.of(Math.min(tried, raised(plain.capacity(), needed - plain.capacity()))),
        OptionalDouble.of(
            FixedPoint.decimal(again.value())
                .subtract(FixedPoint.decimal(baseline))
                .doubleValue()));
  }

  private static double raised(double capacity, double step) {
    BigDecimal rounded = new BigDecimal(step, SOUND_DIGITS).round(STEP_DIGITS);
    return FixedPoint.decimal(capacity).add(rounded).doubleValue();
  }

  /** Returns the least capacity of a link or node with which a plan still fits. */
  private static double needed(BatchSolver solver, Element element) {
    Topology wider = solver.batch().topology;
    double needed = 0;
    for (int resource = 0; resource < wider.resources().count(); resource++) {
      if (wider.resources().element(resource).equals(element)) {
        long capacity = wider.resources().capacity(resource);
        for (int period = 0; period < solver.batch().periods && capacity > 0; period++) {
          double used = (double) (capacity - solver.packing().left(resource, period));
          needed = Math.max(needed, used / (double) capacity * wider.resources().size(resource));
        }
      }
    }
    return new BigDecimal(needed, SOUND_DIGITS).doubleValue();
  }

  private Network withCapacity(Element element, double capacity) {
    Network network = topology.network();
    return Network.of(
        network.nodes().stream()
            .map(
                node ->
                    Element.node(node.name()).equals(element) ? node.withCapacity(capacity) : node)
            .toList(),
        network.links().stream()
            .map(
                link ->
                    Element.link(link.name()).equals(element) ? link.withBandwidth(capacity) : link)
            .toList(),
        network.services());
  }
}
