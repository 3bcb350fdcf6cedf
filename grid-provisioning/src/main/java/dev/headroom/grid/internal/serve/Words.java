package dev.headroom.grid.internal.serve;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import dev.headroom.grid.io.internal.Notation;
import dev.headroom.grid.io.internal.PlanWriter;
import dev.headroom.grid.model.Adjustment;
import dev.headroom.grid.model.ControllerState;
import dev.headroom.grid.model.Decision;
import dev.headroom.grid.model.QueueState;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import dev.headroom.grid.model.Share;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Puts decisions and states in the words of the tables. */
final class Words {
  private Words() {}

  static Map<String, Object> of(Decision decision, Notation notation) {
    return ImmutableMap.of(
        "time", notation.cell(decision.time()),
        "adjustments", Lists.transform(decision.adjustments(), Words::adjustment),
        "rejected",
            Lists.transform(
                decision.rejected(),
                each ->
                    ImmutableMap.of(
                        "request",
                        each.request(),
                        "time",
                        notation.cell(each.time()),
                        "reason",
                        each.reason())));
  }

  private static Object adjustment(Adjustment step) {
    return ImmutableMap.of(
        "kind", step.kind(),
        "request", step.request(),
        "from", allocations(step.request(), step.from()),
        "to", allocations(step.request(), step.to()));
  }

  static List<Object> allocations(String request, List<Share> shares) {
    return Lists.transform(
        shares,
        share ->
            ImmutableMap.of(
                "request", request,
                "resource", share.resource(),
                "amount", PlanWriter.cell(share.amount()),
                "devices", Optional.of(share.devices()).filter(some -> !some.isEmpty())));
  }

  /** Returns a new map of what a controller holds. */
  static Map<String, Object> of(ControllerState state, Notation notation) {
    List<Object> allocations = new ArrayList<>();
    List<Object> reservations = new ArrayList<>();
    for (ControllerState.Admitted entry : state.admitted()) {
      (entry.running() ? allocations : reservations)
          .addAll(allocations(entry.request().name(), entry.shares()));
    }
    for (QueueState.Entry job : state.jobs().queue().jobs()) {
      allocations.addAll(allocations(job.submission().name(), job.held().stream().toList()));
    }
    Map<String, Object> words = new LinkedHashMap<>();
    words.put("options", options(state));
    words.put("units", notation.units());
    words.put("time", notation.cell(state.time().orElse(Double.NaN)));
    words.put("resources", Lists.transform(state.resources(), each -> resource(each, state)));
    words.put(
        "requests", Lists.transform(state.admitted(), each -> request(each.request(), notation)));
    words.put("jobs", Lists.transform(state.jobs().queue().jobs(), each -> job(each, notation)));
    words.put("allocations", allocations);
    words.put("reservations", reservations);
    return words;
  }

  private static Object options(ControllerState state) {
    return ImmutableMap.of(
        "algorithm", state.options().algorithm(),
        "move_cost", state.options().moveCost(),
        "devices", state.devices(),
        "queue_algorithm", state.jobs().algorithm(),
        "resize_cost", state.jobs().resizeCost(),
        "seed", state.options().budget().seed());
  }

  private static Object resource(Resource resource, ControllerState state) {
    return ImmutableMap.of(
        "resource", resource.name(),
        "capacity",
            PlanWriter.cell(state.capacities().getOrDefault(resource.name(), resource.capacity())),
        "price", PlanWriter.cell(resource.price()),
        "labels", resource.labels());
  }

  private static Object request(Request request, Notation notation) {
    return ImmutableMap.of(
        "request", request.name(),
        "start", notation.cell(request.start()),
        "end", notation.cell(request.end()),
        "levels", Lists.transform(request.levels(), PlanWriter::cell));
  }

  private static Object job(QueueState.Entry job, Notation notation) {
    return ImmutableMap.of(
        "job", job.submission().name(),
        "submit", notation.cell(job.submitted()),
        "deadline", notation.cell(job.submission().deadline().orElse(Double.NaN)),
        "levels", Lists.transform(job.submission().levels(), PlanWriter::cell));
  }
}
