package dev.headroom.app.internal.solver.order;

import static java.util.Objects.requireNonNull;

import dev.headroom.app.internal.solver.layout.App;
import dev.headroom.app.internal.solver.layout.Host;
import dev.headroom.app.internal.solver.layout.Replicas;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Orders changes in nearly linear time. Scarce room goes to the starts that let a stop follow, and
 * spare instances to the stops that make room. When the rest wait for each other in a ring, the
 * application on the ring that is worth least stops first.
 */
final class GreedyOrder {
  /** The changes of one machine or application that are still to be made. */
  private static final class Pending {
    final Set<Change> starts = new LinkedHashSet<>();
    final Set<Change> stops = new LinkedHashSet<>();

    Set<Change> like(Change change) {
      return change.start ? starts : stops;
    }
  }

  private final Transition transition;
  private final Map<Replicas, Pending> pending = new HashMap<>();
  private final Set<Change> waitingStops = new LinkedHashSet<>();
  private final Set<Host> hostsToVisit = new LinkedHashSet<>();
  private final Set<App> appsToVisit = new LinkedHashSet<>();
  private final List<Change> lastStops = new ArrayList<>();
  private final List<Change> order = new ArrayList<>();
  private boolean interrupts;

  /** Orders a group of changes, and applies them. */
  GreedyOrder(Transition transition, List<Change> changes) {
    this.transition = transition;
    for (Change change : changes) {
      of(change.app).like(change).add(change);
      of(change.host).like(change).add(change);
      hostsToVisit.add(change.host);
      if (!change.start) {
        waitingStops.add(change);
        appsToVisit.add(change.app);
      }
    }
    advance();
    while (!waitingStops.isEmpty()) {
      interrupts = true;
      make(cheapestOnRing());
      advance();
    }
    lastStops.forEach(this::make);
  }

  List<Change> order() {
    return order;
  }

  /** Returns whether an application had to go below its floor. */
  boolean interrupts() {
    return interrupts;
  }

  private void advance() {
    while (!hostsToVisit.isEmpty() || !appsToVisit.isEmpty()) {
      if (hostsToVisit.isEmpty()) {
        visit(takeFirst(appsToVisit));
      } else {
        visit(takeFirst(hostsToVisit));
      }
    }
  }

  private void visit(Host host) {
    Pending here = of(host);
    boolean roomForAll = roomForAll(here.starts);
    for (Change start : List.copyOf(here.starts)) {
      boolean urgent =
          !of(start.app).stops.isEmpty() || start.app.size() < transition.floor(start.app);
      if (roomForAll || (urgent && transition.safe(start))) {
        make(start);
      }
    }
    if (here.starts.isEmpty()) {
      for (Change stop : List.copyOf(here.stops)) {
        forget(stop);
        lastStops.add(stop);
      }
    }
  }

  /** Makes one stop, so that its machine is visited before the next is chosen. */
  private void visit(App app) {
    Set<Change> stops = of(app).stops;
    if (!stops.isEmpty() && transition.safe(first(stops))) {
      make(first(stops));
    }
  }

  private boolean roomForAll(Set<Change> starts) {
    List<Change> tried = new ArrayList<>();
    for (Change start : starts) {
      if (!transition.safe(start)) {
        break;
      }
      transition.apply(start);
      tried.add(start);
    }
    tried.forEach(transition::undo);
    return tried.size() == starts.size();
  }

  /** Follows each stop to a start of its application, and that to a stop on its machine. */
  private Change cheapestOnRing() {
    Map<Change, Integer> places = new HashMap<>();
    List<Change> walk = new ArrayList<>();
    Change stop = first(waitingStops);
    while (places.putIfAbsent(stop, walk.size()) == null) {
      walk.add(stop);
      stop = first(of(first(of(stop.app).starts).host).stops);
    }
    return Collections.min(
        walk.subList(requireNonNull(places.get(stop)), walk.size()),
        Comparator.<Change, Boolean>comparing(
                change -> change.app.size() >= transition.floor(change.app))
            .thenComparingDouble(change -> change.app.spec.worth * change.app.spec.demand));
  }

  private void make(Change change) {
    transition.apply(change);
    order.add(change);
    forget(change);
    appsToVisit.add(change.app);
    if (!change.start) {
      hostsToVisit.add(change.host);
    }
  }

  private void forget(Change change) {
    of(change.app).like(change).remove(change);
    of(change.host).like(change).remove(change);
    waitingStops.remove(change);
  }

  private Pending of(Replicas owner) {
    return pending.computeIfAbsent(owner, key -> new Pending());
  }

  private static <T> T first(Set<T> items) {
    return items.iterator().next();
  }

  private static <T> T takeFirst(Set<T> items) {
    T item = first(items);
    items.remove(item);
    return item;
  }
}
