package dev.headroom.iptv.io.internal;

import dev.headroom.frontend.table.OutputTable;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.Timeline;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a problem as the tables that {@link ProblemReader} reads. */
public final class ProblemWriter {
  private ProblemWriter() {}

  /** Returns the tables {@code classes}, {@code demand} and, if there are any, {@code prices}. */
  public static List<OutputTable> tables(CapacityProblem problem) {
    Timeline timeline = problem.timeline();
    boolean timed = timeline.start().isPresent();
    List<OutputTable> tables = new ArrayList<>();
    tables.add(
        OutputTable.of(
            "classes",
            List.of("class", "deadline", "lead"),
            problem.classes(),
            (RequestClass each) -> OutputTable.row(each.name(), each.deadline(), each.lead())));
    tables.add(demand(problem, timed));
    if (!problem.prices().isEmpty()) {
      tables.add(
          OutputTable.of(
              "prices",
              List.of(timed ? "time" : "slot", "price", "max_servers"),
              problem.prices(),
              row ->
                  OutputTable.row(
                      SlotTables.label(timeline, timed, row.slot()),
                      row.price(),
                      row.maxServers())));
    }
    return tables;
  }

  /** A gap without requests is an empty cell, so that it is read as a gap again. */
  private static OutputTable demand(CapacityProblem problem, boolean timed) {
    List<String> columns = new ArrayList<>(List.of(timed ? "time" : "slot"));
    problem.classes().forEach(each -> columns.add(each.name()));
    return OutputTable.of(
        "demand",
        columns,
        SlotTables.slots(problem.slots()),
        slot -> {
          List<@Nullable Object> row = new ArrayList<>();
          row.add(SlotTables.label(problem.timeline(), timed, slot));
          for (RequestClass each : problem.classes()) {
            long arrivals = each.arrivals().get(slot);
            row.add(arrivals == 0 && each.isGap(slot) ? null : arrivals);
          }
          return row;
        });
  }
}
