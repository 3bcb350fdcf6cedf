package dev.headroom.grid.internal.serve;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.headroom.common.solve.Require;
import dev.headroom.frontend.table.Row;
import dev.headroom.grid.ProvisioningController;
import dev.headroom.grid.internal.solver.Aftermath;
import dev.headroom.grid.internal.solver.Controller;
import dev.headroom.grid.io.internal.CallReader;
import dev.headroom.grid.io.internal.Notation;
import dev.headroom.grid.io.internal.state.JobsJson;
import dev.headroom.grid.io.internal.state.StateJson;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.ControllerState;
import dev.headroom.grid.model.Decision;
import dev.headroom.grid.model.Price;
import dev.headroom.grid.model.QueueState;
import dev.headroom.grid.model.Rejection;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import dev.headroom.grid.model.Submission;
import dev.headroom.server.internal.controller.Body;
import dev.headroom.server.internal.controller.Change;
import dev.headroom.server.internal.controller.LiveController;
import dev.headroom.server.internal.controller.Reply;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** A controller that takes rows, and tells what each call has changed in its saved state. */
final class ServedController implements LiveController {
  private static final String REQUEST = "request";
  private static final String JOB = "job";
  private static final String NOBODY = "";

  /** What a row says, and the time of its call. */
  private record Timed<T>(double now, T value) {}

  private final Set<String> resources = new LinkedHashSet<>();
  private final Set<String> namesAndLabels = new LinkedHashSet<>();
  private final Set<String> types = new LinkedHashSet<>();
  private Controller controller;
  private Notation notation;
  private Map<String, QueueState.Entry> jobs;
  private int requests;
  private double clock;

  ServedController(ControllerState state, Notation notation) {
    this.notation = notation;
    controller = new Controller(state, Optional.empty());
    jobs = byName(state.jobs().queue());
    requests = state.admitted().size();
    clock = state.time().orElse(0);
    noteResources(state.resources());
  }

  private void noteResources(List<Resource> all) {
    List.of(resources, namesAndLabels, types).forEach(Set::clear);
    for (Resource resource : all) {
      resources.add(resource.name());
      namesAndLabels.addAll(resource.labels());
      types.addAll(resource.capacity().types());
    }
    namesAndLabels.addAll(resources);
  }

  private static Map<String, QueueState.Entry> byName(QueueState queue) {
    return Maps.uniqueIndex(queue.jobs(), entry -> entry.submission().name());
  }

  private CallReader reader() {
    return new CallReader(types, notation);
  }

  /** Without a time, the clock stands still. */
  private <T> Timed<T> read(Body body, CallReader reader, Function<Row, T> cells) {
    return body.read(row -> new Timed<>(reader.time(row, "time").orElse(clock), cells.apply(row)));
  }

  Reply request(Body body) {
    CallReader reader = reader();
    List<Price> prices = new ArrayList<>();
    Timed<Request> given =
        body.read(
            row -> {
              Request request = reader.request(row, namesAndLabels);
              if (row.has("price")) {
                prices.add(reader.flatPrice(row, request.name()));
              }
              return new Timed<>(reader.time(row, "time").orElse(request.booked()), request);
            });
    String name = given.value().name();
    prices.addAll(body.readNested(Calls.PRICES, row -> reader.price(row, name, resources)));
    return verdict(REQUEST, name, controller.request(given.now(), given.value(), prices), reader);
  }

  Reply extend(Body body) {
    CallReader reader = reader();
    Timed<Map.Entry<String, Double>> given =
        read(
            body,
            reader,
            row -> Map.entry(row.text(REQUEST), reader.time(row, "end").orElse(Request.NO_END)));
    String name = given.value().getKey();
    return verdict(
        REQUEST, name, controller.extend(given.now(), name, given.value().getValue()), reader);
  }

  Reply submit(Body body) {
    CallReader reader = reader();
    Timed<Submission> given =
        body.read(
            row -> {
              Optional<Double> submitted = reader.time(row, "submit");
              double now = reader.time(row, "time").orElse(submitted.orElse(clock));
              return new Timed<>(now, reader.submission(body.table(), row, now));
            });
    return verdict(
        JOB, given.value().name(), controller.submit(given.now(), given.value()), reader);
  }

  Reply release(Body body) {
    CallReader reader = reader();
    String column = body.form().equals("jobs") ? JOB : REQUEST;
    Timed<String> name = read(body, reader, row -> row.text(column));
    boolean known = jobs.containsKey(name.value()) || controller.has(name.value());
    Map<String, Object> lead =
        ImmutableMap.of(column, name.value(), "status", known ? "released" : "unknown");
    return reply(lead, NOBODY, controller.release(name.now(), name.value()), reader);
  }

  Reply finish(Body body) {
    CallReader reader = reader();
    Timed<String> name = read(body, reader, row -> row.text(JOB));
    Map<String, Object> lead =
        ImmutableMap.of(
            JOB, name.value(), "status", jobs.containsKey(name.value()) ? "finished" : "unknown");
    return reply(lead, NOBODY, controller.finish(name.now(), name.value()), reader);
  }

  Reply resize(Body body) {
    CallReader reader = reader();
    Map<String, Amount> capacities = new HashMap<>();
    Function<Row, Boolean> capacity =
        row -> {
          String resource = row.reference("resource", resources, "resource");
          if (capacities.put(resource, reader.amount(row, "capacity")) != null) {
            row.reject("resource", "is named twice. Give it one capacity.");
          }
          return true;
        };
    double now =
        read(body, reader, row -> body.form().equals("failures") && capacity.apply(row)).now();
    body.readNested(Calls.CAPACITIES, capacity);
    Require.that(
        !capacities.isEmpty(),
        "The call names no resource. Give resource and capacity, or a list of such rows under resources.");
    return whole(controller.resize(now, capacities), reader);
  }

  Reply addResource(Body body) {
    CallReader reader = CallReader.forResources(body.table(), types, notation);
    Timed<Resource> given = read(body, reader, reader::resource);
    return whole(rebuild(copy -> copy.addResource(given.now(), given.value())), reader);
  }

  Reply removeResource(Body body) {
    CallReader reader = reader();
    Timed<String> name =
        read(body, reader, row -> row.reference("resource", resources, "resource"));
    return whole(rebuild(copy -> copy.removeResource(name.now(), name.value())), reader);
  }

  /** Makes a call that builds the controller anew. */
  private Decision rebuild(Function<ProvisioningController, Decision> call) {
    ProvisioningController copy = ProvisioningController.resume(controller.snapshot());
    Decision decision = call.apply(copy);
    ControllerState after = copy.snapshot();
    controller = new Controller(after, Optional.empty());
    noteResources(after.resources());
    return decision;
  }

  Reply reoptimize(Body body) {
    CallReader reader = reader();
    return reply(
        Map.of(), NOBODY, controller.reoptimize(read(body, reader, Row::line).now()), reader);
  }

  Reply advance(Body body) {
    CallReader reader = reader();
    return reply(Map.of(), NOBODY, controller.advance(read(body, reader, Row::line).now()), reader);
  }

  private Reply verdict(String column, String name, Decision decision, CallReader reader) {
    Optional<String> reason =
        decision.rejected().stream()
            .filter(each -> each.request().equals(name))
            .map(Rejection::reason)
            .findFirst();
    Map<String, Object> lead =
        ImmutableMap.of(
            column,
            name,
            "status",
            reason.isEmpty() ? "accepted" : "rejected",
            "reason",
            reason,
            "allocations",
            Words.allocations(name, controller.shares(name)));
    return reply(lead, name, decision, reader);
  }

  private Reply whole(Decision decision, CallReader reader) {
    return new Reply(reply(Map.of(), NOBODY, decision, reader).answer(), Change.whole());
  }

  private Reply reply(
      Map<String, Object> lead, String subject, Decision decision, CallReader reader) {
    notation = reader.notation();
    clock = decision.time();
    Map<String, Object> answer = new LinkedHashMap<>(lead);
    answer.putAll(Words.of(decision, notation));
    answer.putAll(nextDue());
    return new Reply(answer, change(decision, controller.aftermath(subject)));
  }

  private Change change(Decision decision, Aftermath after) {
    Change change =
        Change.edits()
            .set("/time", decision.time())
            .set("/decisions", decision.sequence())
            .set("/traffic", StateJson.json(after.traffic()));
    notation.times().ifPresent(form -> change.set("/times", form));
    after.gone().forEach(name -> change.remove("/admitted", REQUEST, name));
    after.admitted().forEach(entry -> change.put("/admitted", REQUEST, StateJson.json(entry)));
    Map<String, QueueState.Entry> present = byName(after.queue());
    for (String name : jobs.keySet()) {
      if (!present.containsKey(name)) {
        change.remove("/queue/jobs", JOB, name);
      }
    }
    present.forEach(
        (name, entry) -> {
          if (!entry.equals(jobs.get(name))) {
            change.put("/queue/jobs", JOB, JobsJson.writeJob(entry));
          }
        });
    jobs = present;
    requests = after.requests();
    return change;
  }

  Map<String, Object> nextDue() {
    return Map.of("next_due", notation.cell(controller.nextDue()));
  }

  Map<String, Object> shares(Body body) {
    String name = body.read(row -> row.text(REQUEST));
    return Map.of("allocations", Words.allocations(name, controller.shares(name)));
  }

  Map<String, Object> waiting() {
    return Map.of("waiting", controller.waiting());
  }

  @Override
  public Map<String, Object> state() {
    Map<String, Object> state = StateJson.document(controller.snapshot());
    state.put("units", notation.units());
    state.put("times", notation.times());
    return state;
  }

  @Override
  public Map<String, Object> holdings() {
    Map<String, Object> holdings = Words.of(controller.snapshot(), notation);
    holdings.putAll(waiting());
    holdings.putAll(nextDue());
    return holdings;
  }

  @Override
  public int size() {
    return requests + jobs.size() + resources.size();
  }
}
