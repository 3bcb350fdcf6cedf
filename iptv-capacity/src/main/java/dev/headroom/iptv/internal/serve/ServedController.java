package dev.headroom.iptv.internal.serve;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Longs;
import dev.headroom.common.solve.Require;
import dev.headroom.frontend.document.Node;
import dev.headroom.frontend.table.Row;
import dev.headroom.iptv.internal.solver.scaling.Scaler;
import dev.headroom.iptv.io.internal.StateJson;
import dev.headroom.iptv.model.ScalingDecision;
import dev.headroom.iptv.model.ScalingOptions;
import dev.headroom.iptv.model.ScalingState;
import dev.headroom.server.internal.controller.Body;
import dev.headroom.server.internal.controller.Change;
import dev.headroom.server.internal.controller.LiveController;
import dev.headroom.server.internal.controller.Reply;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A scaling controller that takes rows.
 *
 * <p>A slot changes nearly all that the controller has learnt, which is too much to store each
 * time. So the stored state lists the slots {@code observed} since its snapshot, each with its
 * arrivals and its answer. Resuming learns from the arrivals again, but takes the fleet from the
 * answers, whatever this release would have decided.
 */
final class ServedController implements LiveController {
  private static final String OBSERVED = "observed";
  private static final String ARRIVALS = "arrivals";
  private static final String SLOT = "slot";

  /** The most slots that one call may skip. A wrong number should not keep a thread busy. */
  private static final int MOST_SKIPPED = 1_000_000;

  private final Scaler controller;
  private final ScalingOptions options;
  private final ClassCounts counts;

  private record Observation(Optional<Long> slot, List<Long> arrivals) {}

  ServedController(Scaler controller, ScalingOptions options) {
    this.controller = controller;
    this.options = options;
    counts =
        new ClassCounts(options.deadlines().stream().map(ScalingOptions.Deadline::name).toList());
  }

  static ServedController resume(Node stored) {
    ScalingState state = StateJson.state(stored);
    Scaler controller = Scaler.resume(state);
    for (Node slot : stored.find(OBSERVED).map(Node::items).orElse(List.of())) {
      controller.observe(
          slot.get(ARRIVALS).items().stream().mapToLong(Node::wholeNumber).toArray());
      controller.overrule(
          slot.get("servers").wholeNumber(),
          slot.get("start").wholeNumber(),
          slot.get("stop").wholeNumber());
    }
    return new ServedController(controller, state.options());
  }

  Reply observe(Body body) {
    List<Observation> slots = body.readNested(Calls.SLOTS, this::observation);
    if (slots.isEmpty()) {
      slots = List.of(body.read(this::observation));
    } else {
      Require.that(
          !body.table().has(ARRIVALS) && !body.table().has(SLOT),
          "The call has both a slot of its own and a list of slots. Give one or the other.");
    }
    long first = controller.decision().slot();
    long skipped = requireOrder(slots, first);
    long next = first;
    for (Observation each : slots) {
      for (long slot = each.slot().orElse(next); next < slot; next++) {
        controller.observe(Longs.toArray(counts.all(Scaler.GAP)));
      }
      controller.observe(Longs.toArray(each.arrivals()));
      next++;
    }
    if (skipped > 0) {
      body.inputs().warn("Slots that were skipped are taken for a gap: " + skipped + ".");
    }
    return new Reply(
        decision(),
        next > first + 1
            ? Change.whole()
            : Change.edits().put("/" + OBSERVED, SLOT, stored(first, slots.get(0).arrivals())));
  }

  private Map<String, Object> stored(long slot, List<Long> arrivals) {
    ScalingDecision answer = controller.decision();
    return Map.of(
        SLOT,
        Long.toString(slot),
        ARRIVALS,
        arrivals,
        "servers",
        answer.servers(),
        "start",
        answer.start(),
        "stop",
        answer.stop());
  }

  private Observation observation(Row row) {
    return new Observation(row.optional(SLOT, Row::wholeNumber), counts.arrivals(row, ARRIVALS));
  }

  /**
   * Refuses slots that are out of order before any is observed, and returns how many are skipped.
   */
  private static long requireOrder(List<Observation> slots, long first) {
    long next = first;
    long skipped = 0;
    for (Observation each : slots) {
      long slot = each.slot().orElse(next);
      Require.that(slot >= next, "Slot %d has been observed. Go on with slot %d.", slot, next);
      Require.that(
          slot - next <= MOST_SKIPPED - skipped,
          "Slot %d skips more than %d slots. Go on with slot %d; the first was 0.",
          slot,
          MOST_SKIPPED,
          next);
      skipped += slot - next;
      next = slot + 1;
    }
    return skipped;
  }

  Reply takeOver(Body body) {
    controller.takeOver(body.read(row -> row.wholeNumber("running")));
    return new Reply(decision(), Change.whole());
  }

  Reply correct(Body body) {
    Map.Entry<Long, List<Long>> real =
        body.read(row -> Map.entry(row.wholeNumber("ready"), counts.known(row, "waiting")));
    controller.correct(real.getKey(), Longs.toArray(real.getValue()));
    return new Reply(decision(), Change.whole());
  }

  Map<String, Object> decision() {
    ScalingDecision decision = controller.decision();
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put(SLOT, decision.slot());
    answer.put("servers", decision.servers());
    answer.put("starting", decision.starting());
    answer.put("start", decision.start());
    answer.put("stop", decision.stop());
    answer.put("paid", decision.paid());
    answer.put("expected", decision.expected());
    answer.put("backlog", decision.backlog());
    answer.put("late_share", decision.lateShare());
    answer.put("rule", decision.rule());
    return answer;
  }

  @Override
  public Map<String, Object> state() {
    Map<String, Object> state = new LinkedHashMap<>(StateJson.document(controller.snapshot()));
    state.put(OBSERVED, List.of());
    return state;
  }

  @Override
  public Map<String, Object> holdings() {
    Map<String, Object> shown = new LinkedHashMap<>();
    shown.put(SLOT, options.slot());
    shown.put("server-rate", options.serverRate() + "/slot");
    shown.put("start-lag", options.startLag());
    shown.put("step", options.step());
    shown.put("late", options.late());
    shown.put("min-servers", options.minServers());
    shown.put("max-servers", Optional.of(options.maxServers()).filter(max -> max < Long.MAX_VALUE));
    Map<String, Object> holdings = decision();
    holdings.put("options", shown);
    holdings.put(
        "classes",
        options.deadlines().stream()
            .map(each -> ImmutableMap.of("class", each.name(), "deadline", each.slots()))
            .toList());
    return holdings;
  }

  @Override
  public int size() {
    return options.deadlines().size();
  }
}
