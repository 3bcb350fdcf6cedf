package dev.headroom.iptv.check;

import dev.headroom.common.solve.CheckReport;
import dev.headroom.common.solve.Findings;
import dev.headroom.common.solve.Status;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.SlotRange;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;

/**
 * Verifies a plan, sharing no code with the solvers. A plan may give only its servers.
 *
 * <p>The rules are:
 *
 * <ul>
 *   <li>{@code horizon}: each series has a number for each slot
 *   <li>{@code negative}: no number is below 0
 *   <li>{@code max-servers}: no slot has more servers than its limit
 *   <li>{@code step}: the servers change only where a step begins
 *   <li>{@code max-changes}: they change no more often than allowed
 *   <li>{@code window}: some schedule meets every deadline with these servers
 *   <li>{@code class}: what is served names every class, and no other
 *   <li>{@code capacity}: no slot serves more than its servers can
 *   <li>{@code arrival}: nothing is served that is not waiting
 *   <li>{@code deadline}: everything is served in time
 *   <li>{@code peak-window}: the window given for the peak holds what it claims
 *   <li>{@code overload}: an infeasible plan's windows hold what they claim, and account for all it
 *       leaves out
 *   <li>{@code objective}, {@code bound} and {@code status}: the claims agree with the cost
 * </ul>
 *
 * <p>A sound infeasible plan breaks {@code window} and {@code deadline}, and perhaps {@code
 * max-changes}, but no other rule.
 */
public final class CapacityChecker {
  /**
   * The most violations listed for one rule. More shows more places, but buries the other rules.
   */
  private static final int MOST_SHOWN_OF_A_RULE = 20;

  private final CapacityProblem problem;
  private final CapacityOptions options;
  private final CapacityPlan plan;
  private final Slots slots;
  private final Findings findings = new Findings();
  private final Map<String, Integer> breaches = new HashMap<>();

  private CapacityChecker(CapacityProblem problem, CapacityOptions options, CapacityPlan plan) {
    this.problem = problem;
    this.options = options;
    this.plan = plan;
    this.slots = new Slots(problem, options);
  }

  /** Returns the broken rules, with at most 20 places for each, and the plan's cost. */
  public static CheckReport check(
      CapacityProblem problem, CapacityOptions options, CapacityPlan plan) {
    return new CapacityChecker(problem, options, plan).run();
  }

  private CheckReport run() {
    boolean wellFormed = isWellFormed("The servers", plan.servers());
    for (Map.Entry<String, Counts> served : plan.served().entrySet()) {
      wellFormed &= isWellFormed("The served '" + served.getKey() + "'", served.getValue());
    }
    if (plan.reserved().orElse(0) < 0) {
      add("negative", "%d servers are reserved.", plan.reserved().orElse(0));
      wellFormed = false;
    }
    if (!wellFormed) {
      return new CheckReport(
          findings.minimising(plan.outcome(), plan.objective()).violations(), Double.NaN);
    }
    checkLimits();
    checkOverloads(checkChanges());
    checkServers();
    if (!plan.served().isEmpty()) {
      checkClassNames();
      checkCapacity();
      checkDeadlines();
    }
    plan.peakWindow().ifPresent(this::checkPeakWindow);
    return findings.minimising(plan.outcome(), new Invoice(slots, options, plan).total());
  }

  private boolean isWellFormed(String what, Counts counts) {
    if (counts.size() != slots.count()) {
      add("horizon", "%s have %d slots, not %d.", what, counts.size(), slots.count());
      return false;
    }
    boolean sound = true;
    for (int slot = 0; slot < counts.size(); slot++) {
      if (counts.get(slot) < 0) {
        add("negative", "%s are %d in slot %d.", what, counts.get(slot), number(slot));
        sound = false;
      }
    }
    return sound;
  }

  private void checkLimits() {
    for (int slot = 0; slot < slots.count(); slot++) {
      if (plan.servers().get(slot) > slots.limit(slot)) {
        add(
            "max-servers",
            "Slot %d has %d servers, and may have %d.",
            number(slot),
            plan.servers().get(slot),
            slots.limit(slot));
      }
    }
  }

  /** Returns whether there are too many changes. */
  private boolean checkChanges() {
    Counts servers = plan.servers();
    int step = options.terms().step();
    int allowed = options.terms().maxChanges().orElse(Integer.MAX_VALUE);
    int changes = 0;
    int firstTooMany = -1;
    for (int slot = 1; slot < slots.count(); slot++) {
      if (servers.get(slot) != servers.get(slot - 1)) {
        firstTooMany = changes++ == allowed ? slot : firstTooMany;
        if (slot % step != 0) {
          add(
              "step",
              "Slot %d goes from %d to %d servers, within the step of %d slots from slot %d.",
              number(slot),
              servers.get(slot - 1),
              servers.get(slot),
              step,
              number(slot - slot % step));
        }
      }
    }
    if (changes > allowed) {
      add(
          "max-changes",
          "The servers change %d times, and may change %d. The first change too many is in slot %d.",
          changes,
          allowed,
          number(firstTooMany));
    }
    return changes > allowed;
  }

  private void checkOverloads(boolean tooManyChanges) {
    boolean infeasible = plan.status() == Status.INFEASIBLE;
    if (plan.overloads().isEmpty() ? infeasible && !tooManyChanges : !infeasible) {
      add(
          "overload",
          "The plan is called %s, and names %d overloaded windows.",
          plan.status().label(),
          plan.overloads().size());
    }
    int previousLast = -1;
    for (SlotRange window : plan.overloads()) {
      if (window.first() <= previousLast || !isOverloadedAsClaimed(window, slots::limitOfStep)) {
        add("overload", "%s are not overloaded as the plan claims.", name(window));
      }
      previousLast = window.last();
    }
  }

  /**
   * Finds by bisection the most servers that are too few for the window, and verifies its figures
   * against them.
   */
  private void checkPeakWindow(SlotRange window) {
    long tooFew = 0;
    long enough = plan.peak();
    while (enough - tooFew > 1 && slots.holds(window)) {
      long trial = (tooFew + enough) >>> 1;
      if (slots.capacity(window, slot -> Math.min(trial, slots.limitOfStep(slot)))
          < window.requests()) {
        tooFew = trial;
      } else {
        enough = trial;
      }
    }
    long servers = tooFew;
    if (!isOverloadedAsClaimed(window, slot -> Math.min(servers, slots.limitOfStep(slot)))) {
      add("peak-window", "%s do not set the peak as the plan claims.", name(window));
    }
  }

  /**
   * Returns whether a window's requests and capacity match a recount with these servers, and show a
   * shortfall.
   */
  private boolean isOverloadedAsClaimed(SlotRange window, IntToLongFunction servers) {
    return slots.holds(window)
        && window.requests() == slots.confinedTo(window.first(), window.last())
        && window.capacity() == slots.capacity(window, servers)
        && window.shortfall() > 0;
  }

  /** Serves the earliest deadline first, which leaves out no more than any other schedule. */
  private void checkServers() {
    List<Queue> queues =
        problem.classes().stream().map(each -> new Queue(each, slots, slots.parts())).toList();
    long missed = 0;
    int firstMiss = -1;
    for (int slot = 0; slot < slots.count(); slot++) {
      long capacity = slots.capacity(plan.servers().get(slot));
      while (capacity > 0) {
        Queue urgent = queues.get(0);
        for (Queue queue : queues) {
          urgent = queue.nextDeadline(slot) < urgent.nextDeadline(slot) ? queue : urgent;
        }
        long served = urgent.serveOldestBatch(slot, capacity);
        capacity = served == 0 ? 0 : capacity - served;
      }
      for (Queue queue : queues) {
        missed += queue.dropDue(slot);
      }
      firstMiss = firstMiss < 0 && missed > 0 ? slot : firstMiss;
    }
    if (missed > 0) {
      reportWindowEndingAt(firstMiss, (missed + slots.parts() - 1) / slots.parts());
    }
  }

  /** Reports the shortest overloaded window that ends in the slot of the first missed deadline. */
  private void reportWindowEndingAt(int last, long missed) {
    int first = last;
    long capacity = slots.capacity(plan.servers().get(last));
    while (slots.confinedTo(first, last) <= capacity / slots.parts()) {
      capacity += slots.capacity(plan.servers().get(--first));
    }
    SlotRange window =
        new SlotRange(first, last, slots.confinedTo(first, last), capacity / slots.parts());
    add(
        "window",
        "%s must serve %d requests, and their servers can serve %d. In all, %s%d miss their deadline.",
        name(window),
        window.requests(),
        window.capacity(),
        slots.parts() == 1 ? "" : "at least ",
        missed);
  }

  private void checkClassNames() {
    List<String> names = problem.classes().stream().map(RequestClass::name).toList();
    for (String name : plan.served().keySet()) {
      if (!names.contains(name)) {
        add("class", "The plan serves the unknown class '%s'.", name);
      }
    }
    for (String name : names) {
      if (!plan.served().containsKey(name)) {
        add("class", "The plan does not say when the class '%s' is served.", name);
      }
    }
  }

  /**
   * A request counts in the slot that finishes it. With a rate that is a fraction, each class may
   * bring one request into a slot on which earlier slots have worked.
   */
  private void checkCapacity() {
    long mostBegun = (slots.parts() - 1L) * problem.classes().size();
    long begun = 0;
    Counts[] served = plan.served().values().toArray(Counts[]::new);
    for (int slot = 0; slot < slots.count(); slot++) {
      long load = 0;
      for (Counts ofClass : served) {
        load = Math.min(load + Math.min(ofClass.get(slot), Slots.SATURATION), Slots.SATURATION);
      }
      long parts = begun + slots.capacity(plan.servers().get(slot));
      long capacity = parts / slots.parts();
      begun = load > capacity ? 0 : Math.min(mostBegun, parts - load * slots.parts());
      if (load > capacity) {
        add(
            "capacity",
            "Slot %d serves %d requests, and its servers can serve %d.",
            number(slot),
            load,
            capacity);
      }
    }
  }

  private void checkDeadlines() {
    long missed = 0;
    for (RequestClass requests : problem.classes()) {
      Counts served = plan.served().get(requests.name());
      missed += served == null ? 0 : replay(requests, served);
    }
    // Room for part of a request may go unused, so with such rates the windows give only a bound.
    boolean explained = slots.parts() == 1 ? missed == plan.unserved() : missed >= plan.unserved();
    if (!plan.overloads().isEmpty() && !explained) {
      add("overload", "The plan leaves out %d requests, and explains %d.", missed, plan.unserved());
    }
  }

  /** Serves a class oldest first, and returns how many of its requests are missed. */
  private long replay(RequestClass requests, Counts served) {
    Queue queue = new Queue(requests, slots, 1);
    String name = requests.name();
    long missed = 0;
    for (int slot = 0; slot < slots.count(); slot++) {
      long surplus = served.get(slot) - queue.serve(slot, served.get(slot));
      if (surplus > 0) {
        add(
            "arrival",
            "Slot %d serves %d more '%s' than are waiting.",
            number(slot),
            surplus,
            name);
      }
      long late = queue.dropDue(slot);
      if (late > 0) {
        add("deadline", "%d of '%s' are due by slot %d and not served.", late, name, number(slot));
      }
      missed += late;
    }
    return missed;
  }

  private String name(SlotRange window) {
    return "Slots " + number(window.first()) + " to " + number(window.last());
  }

  private long number(int slot) {
    return problem.timeline().number(slot);
  }

  private void add(String rule, String format, Object... arguments) {
    if (breaches.merge(rule, 1, Integer::sum) <= MOST_SHOWN_OF_A_RULE) {
      findings.add(rule, format, arguments);
    }
  }
}
