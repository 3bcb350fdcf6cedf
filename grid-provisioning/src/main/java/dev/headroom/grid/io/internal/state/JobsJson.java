package dev.headroom.grid.io.internal.state;

import static dev.headroom.grid.io.internal.state.JsonValues.amount;
import static dev.headroom.grid.io.internal.state.JsonValues.amountJson;
import static dev.headroom.grid.io.internal.state.JsonValues.exact;
import static dev.headroom.grid.io.internal.state.JsonValues.list;
import static dev.headroom.grid.io.internal.state.JsonValues.optionalNumber;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import dev.headroom.frontend.document.Node;
import dev.headroom.grid.model.Allocation;
import dev.headroom.grid.model.ControllerState;
import dev.headroom.grid.model.QueueAlgorithm;
import dev.headroom.grid.model.QueueState;
import dev.headroom.grid.model.Share;
import dev.headroom.grid.model.Submission;
import java.util.LinkedHashMap;
import java.util.Map;

/** The part of a saved state that holds the jobs. */
public final class JobsJson {
  private JobsJson() {}

  static Object write(ControllerState.Jobs jobs) {
    return ImmutableMap.of(
        "algorithm", jobs.algorithm(),
        "resize_cost", exact(jobs.resizeCost()),
        "jobs", Lists.transform(jobs.queue().jobs(), JobsJson::writeJob));
  }

  static ControllerState.Jobs read(Node node) {
    return new ControllerState.Jobs(
        node.get("algorithm").choice(QueueAlgorithm.class),
        node.get("resize_cost").number(),
        new QueueState(list(node.get("jobs"), JobsJson::readJob)));
  }

  /** Returns an entry of the list {@code jobs}. */
  public static Object writeJob(QueueState.Entry entry) {
    Submission job = entry.submission();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("job", job.name());
    json.put("levels", Lists.transform(job.levels(), JsonValues::amountJson));
    json.put("speeds", Lists.transform(job.speeds(), JsonValues::exact));
    job.estimate().ifPresent(seconds -> json.put("estimate", exact(seconds)));
    job.deadline().ifPresent(time -> json.put("deadline", exact(time)));
    json.put("owner", job.owner());
    json.put("submitted", exact(entry.submitted()));
    json.put("done", exact(entry.done()));
    json.put("since", exact(entry.since()));
    entry.held().ifPresent(held -> json.put("held", writeHeld(held)));
    entry.booking().ifPresent(booking -> json.put("booking", writeBooking(booking)));
    return json;
  }

  private static Object writeHeld(Share held) {
    return ImmutableMap.of("resource", held.resource(), "amount", amountJson(held.amount()));
  }

  private static Object writeBooking(Allocation booking) {
    return ImmutableMap.of(
        "resource", booking.resource(),
        "amount", amountJson(booking.amount()),
        "from", exact(booking.from()),
        "to", exact(booking.to()));
  }

  private static QueueState.Entry readJob(Node node) {
    String name = node.get("job").text();
    return new QueueState.Entry(
        new Submission(
            name,
            list(node.get("levels"), JsonValues::amount),
            list(node.get("speeds"), Node::number),
            optionalNumber(node, "estimate"),
            optionalNumber(node, "deadline"),
            node.find("owner").map(Node::text).orElse("")),
        node.get("submitted").number(),
        node.find("held")
            .map(held -> new Share(held.get("resource").text(), amount(held.get("amount")))),
        node.get("done").number(),
        node.get("since").number(),
        node.find("booking")
            .map(
                booking ->
                    new Allocation(
                        name,
                        booking.get("resource").text(),
                        amount(booking.get("amount")),
                        booking.get("from").number(),
                        booking.get("to").number())));
  }
}
