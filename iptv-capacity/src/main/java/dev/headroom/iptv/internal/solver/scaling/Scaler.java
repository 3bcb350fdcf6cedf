package dev.headroom.iptv.internal.solver.scaling;

import dev.headroom.common.solve.Require;
import dev.headroom.iptv.internal.solver.forecast.Memory;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.ScalingDecision;
import dev.headroom.iptv.model.ScalingOptions;
import dev.headroom.iptv.model.ScalingState;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Sizes a fleet by the rule that would have done best so far.
 *
 * <p>Beside the real fleet it simulates one for each {@link Rule}, on the same arrivals. Every
 * fleet provides for its rule's rate or for the deadlines of its own backlog, whichever asks more.
 * The {@link Scores} then show what each margin costs and how late it is, with the lag, the step
 * and the way that late work delays more work all counted. Choosing among simulated recommenders
 * follows Rzadca and others, <i>Autopilot: Workload Autoscaling at Google</i> (2020).
 *
 * <p>A slot takes time in proportion to the rules times the distinct deadlines.
 */
public final class Scaler {
  /** Stands for arrivals that were not measured. */
  public static final long GAP = -1;

  /** The real fleet comes after those of the rules. */
  private static final int REAL = Rule.ALL.size();

  /** Work is done within this many lags and ticks. Waiting longer would save next to nothing. */
  private static final int LONGEST_WAIT = 32;

  /** The most slots that work is left waiting, which bounds the memory. */
  private static final int MOST_SLOTS_WAITED = 1_000_000;

  /** Scores change slowly, so choosing a rule more often would only cost time. */
  private static final Duration BETWEEN_CHOICES = Duration.ofMinutes(1);

  private final ScalingOptions options;
  private final Rhythm rhythm;
  private final Fleets fleets;
  private final Tier[] tiers;
  private final Scores scores;
  private final Gaps gaps;
  private final int ticksPerChoice;

  /** Each fleet's late requests in the tick under way. */
  private final double[] late = new double[REAL + 1];

  private final double[] overdue = new double[REAL + 1];
  private final double[] served = new double[REAL + 1];
  private final double[] needed = new double[REAL + 1];
  private final double[] busy = new double[REAL + 1];
  private double tickRequests;
  private double allRequests;
  private double allLate;
  private long slot;
  private int rule = Rule.FIRST;

  /** The real servers started in the slot under way, or minus those stopped. */
  private double change;

  /** Makes a scaler that has seen no demand. */
  public Scaler(ScalingOptions options) {
    this.options = options;
    rhythm = Rhythm.of(options);
    long longestWait =
        Math.min(MOST_SLOTS_WAITED, LONGEST_WAIT * ((long) rhythm.lag() + rhythm.tick()));
    int[] deadlines =
        options.deadlines().stream()
            .mapToInt(each -> (int) Math.min(longestWait, each.slots()))
            .toArray();
    tiers =
        Arrays.stream(deadlines)
            .sorted()
            .distinct()
            .mapToObj(deadline -> new Tier(deadline, deadlines, REAL + 1, rhythm))
            .toArray(Tier[]::new);
    fleets = new Fleets(REAL + 1, rhythm, options);
    scores = new Scores(options.late(), rhythm);
    gaps = new Gaps(deadlines.length, rhythm);
    ticksPerChoice = rhythm.ticksIn(BETWEEN_CHOICES);
  }

  /** Returns a scaler that goes on from a {@link #snapshot}. */
  public static Scaler resume(ScalingState state) {
    Scaler scaler = new Scaler(state.options());
    scaler.keep(Memory.resuming(state.learnt()));
    return scaler;
  }

  /** Ends the slot under way, and decides on the next. */
  public void observe(long[] arrivals) {
    requireOneForEachClass(arrivals, GAP, "arrivals");
    boolean measured = gaps.fill(arrivals, tiers);
    Arrays.fill(overdue, 0);
    double fellDue = 0;
    for (Tier tier : tiers) {
      // The last tier holds every class.
      fellDue =
          tier.serve(
              slot, gaps.arrivals, gaps.guessed, fleets.ready, options.serverRate(), overdue);
    }
    if (measured) {
      countLate(fellDue);
    }
    slot++;
    change = 0;
    fleets.ripen(slot);
    if (slot % rhythm.tick() == 0) {
      endTick();
      decide(0);
    }
  }

  /**
   * Counts the requests that fell due in this slot and are unfinished. With several deadlines it
   * may count a few too many: those that were served before more urgent work arrived and fell
   * behind.
   */
  private void countLate(double fellDue) {
    double before = late[REAL];
    for (int fleet = 0; fleet <= REAL; fleet++) {
      if (overdue[fleet] > Tier.ROUNDING) {
        late[fleet] +=
            overdue[fleet] >= fellDue
                ? fellDue
                : Math.min(fellDue, Math.ceil(overdue[fleet] - Tier.ROUNDING));
      }
    }
    allLate += late[REAL] - before;
    for (double arrived : gaps.arrivals) {
      tickRequests += arrived;
      allRequests += arrived;
    }
  }

  private void endTick() {
    for (Tier tier : tiers) {
      tier.endTick();
    }
    // No rule can have servers ready in the first lag, or be rid of its backlog soon after.
    if (slot / rhythm.tick() > 3L * rhythm.ahead()) {
      scores.add(tickRequests, late, fleets);
      if (slot / rhythm.tick() % ticksPerChoice == 0) {
        rule = scores.best();
      }
    }
    Arrays.fill(late, 0);
    tickRequests = 0;
  }

  /** Resizes the fleets from {@code first} on. */
  private void decide(int first) {
    if (tiers[tiers.length - 1].outlook.isBlank()) {
      return; // With no demand measured there is no ground for a change.
    }
    fleets.serverSlotsInLag(slot, served);
    for (int fleet = 0; fleet <= REAL; fleet++) {
      served[fleet] *= options.serverRate();
      needed[fleet] = 0;
      busy[fleet] = 0;
    }
    for (Tier tier : tiers) {
      for (int fleet = first; fleet <= REAL; fleet++) {
        Rule its = Rule.ALL.get(fleet == REAL ? rule : fleet);
        needed[fleet] = Math.max(needed[fleet], tier.outlook.rate(its));
      }
      tier.meetDeadlines(slot, served, needed, busy);
    }
    for (int fleet = 0; fleet <= REAL; fleet++) {
      needed[fleet] /= options.serverRate();
      busy[fleet] /= options.serverRate();
    }
    double before = fleets.ready[REAL] + fleets.starting[REAL];
    fleets.resize(slot, needed, busy, first);
    change = fleets.ready[REAL] + fleets.starting[REAL] - before;
  }

  /**
   * Gives the real fleet these ready servers and an empty queue, and counts its lateness afresh.
   */
  public void takeOver(long running) {
    requireServers(running);
    fleets.reset(REAL, running);
    for (Tier tier : tiers) {
      tier.backlog[REAL] = 0;
    }
    scores.openAccount();
    late[REAL] = 0;
    allLate = 0;
    allRequests = 0;
    change = 0;
    rule = scores.best();
    if (slot % rhythm.tick() == 0) {
      decide(REAL);
    }
  }

  /** Replaces the real fleet's ready servers and backlog by measured ones. */
  public void correct(long ready, long[] waiting) {
    requireServers(ready);
    requireOneForEachClass(waiting, 0, "waiting requests");
    fleets.ready[REAL] = (double) ready;
    for (Tier tier : tiers) {
      tier.backlog[REAL] = 0;
      for (int each = 0; each < waiting.length; each++) {
        tier.backlog[REAL] += tier.holds(each) ? (double) waiting[each] : 0;
      }
    }
  }

  /** Replaces the decision for the slot under way by one that has been carried out. */
  public void overrule(long ready, long started, long stopped) {
    fleets.overrule(REAL, slot, ready, started);
    change = (double) (started - stopped);
  }

  private static void requireServers(long servers) {
    Require.that(
        servers >= 0 && servers <= Fleets.MOST_SERVERS,
        "There are %d servers. Give from 0 to 10^15.",
        servers);
  }

  private void requireOneForEachClass(long[] counts, long least, String what) {
    List<ScalingOptions.Deadline> classes = options.deadlines();
    if (counts.length != classes.size()) {
      Require.that(
          false,
          "There are %d numbers of %s for %d classes. Give one for each class.",
          counts.length,
          what,
          classes.size());
    }
    for (int each = 0; each < counts.length; each++) {
      if (counts[each] < least || counts[each] > CapacityProblem.MAX_REQUESTS) {
        Require.that(
            false,
            "'%s' has %d %s. Give from 0 to 10^15.",
            classes.get(each).name(),
            counts[each],
            what);
      }
    }
  }

  /** Returns the decision for the slot under way. */
  public ScalingDecision decision() {
    Tier all = tiers[tiers.length - 1];
    return new ScalingDecision(
        slot,
        (long) fleets.ready[REAL],
        (long) fleets.starting[REAL],
        (long) Math.max(0, change),
        (long) Math.max(0, -change),
        all.outlook.expected(),
        all.backlog[REAL],
        allRequests > 0 ? Math.min(1, allLate / allRequests) : 0,
        Rule.ALL.get(rule).basis().words());
  }

  /** Returns all that the scaler knows. */
  public ScalingState snapshot() {
    Map<String, List<Double>> learnt = new HashMap<>();
    keep(Memory.savingTo(learnt));
    return new ScalingState(options, learnt);
  }

  private void keep(Memory saved) {
    fleets.keep(saved.part("fleets"));
    scores.keep(saved.part("scores"));
    gaps.keep(saved.part("gaps"));
    for (int each = 0; each < tiers.length; each++) {
      tiers[each].keep(saved.part("tier" + each));
    }
    saved.keep("late", late);
    tickRequests = saved.keep("tick_requests", tickRequests);
    allRequests = saved.keep("all_requests", allRequests);
    allLate = saved.keep("all_late", allLate);
    slot = saved.keepCount("slot", slot);
    rule = (int) Math.min(REAL - 1, saved.keepCount("rule", rule));
    change = saved.keep("change", change);
  }
}
