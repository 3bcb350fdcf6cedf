package dev.headroom.grid.internal.sim;

import com.google.common.collect.Lists;
import dev.headroom.grid.model.Allocation;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Share;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A time in which nothing about a request changes.
 *
 * @param level the index of the level that it holds
 * @param rate its revenue a second
 * @param moved whether it begins with a move
 */
public record Span(Request request, double from, double to, int level, double rate, boolean moved) {
  /**
   * Returns the spans of a replay's own plan, whose allocations come by request and then by time.
   */
  public static List<Span> of(ProvisioningProblem problem, ProvisioningPlan plan) {
    Earnings earnings = new Earnings(problem);
    List<Allocation> rows = plan.allocations();
    List<Span> spans = new ArrayList<>();
    int next = 0;
    for (Request request : problem.requests()) {
      List<Allocation> held = new ArrayList<>();
      List<String> before = List.of();
      double now = request.start();
      while (true) {
        while (next < rows.size()
            && rows.get(next).request().equals(request.name())
            && rows.get(next).from() <= now) {
          held.add(rows.get(next++));
        }
        if (held.isEmpty()) {
          break;
        }
        boolean more = next < rows.size() && rows.get(next).request().equals(request.name());
        double until =
            Math.min(
                more ? rows.get(next).from() : request.end(),
                Collections.min(Lists.transform(held, Allocation::to)));
        List<Share> shares =
            held.stream().map(row -> new Share(row.resource(), row.amount())).toList();
        List<String> resources = Lists.transform(shares, Share::resource);
        boolean moved = !before.isEmpty() && !before.containsAll(resources);
        spans.add(
            new Span(
                request,
                now,
                until,
                Earnings.level(request, shares),
                earnings.rate(request, shares),
                moved));
        held.removeIf(row -> row.to() <= until);
        before = resources;
        now = until;
      }
    }
    return spans;
  }
}
