package dev.headroom.iptv.io;

import com.google.common.collect.ContiguousSet;
import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.iptv.io.PlanReader.WindowKind;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.SlotRange;
import dev.headroom.iptv.model.Timeline;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and writes problems and plans as tables. Bad input draws an {@code InputException}. */
public final class CapacityTables {
  private CapacityTables() {}

  /** Reads {@code classes}, {@code prices}, and {@code demand} or a file named for each class. */
  public static CapacityProblem readProblem(Scenario scenario) {
    return readProblem(scenario, TraceOptions.defaults());
  }

  /** Reads a problem, with rules for turning its trace into slots. */
  public static CapacityProblem readProblem(Scenario scenario, TraceOptions options) {
    return ProblemReader.read(scenario, options);
  }

  /** Reads {@code servers}, and {@code served} and {@code windows} if they are there. */
  public static CapacityPlan readPlan(CapacityProblem problem, Scenario tables, Outcome outcome) {
    return PlanReader.read(tables, problem, outcome);
  }

  /** Returns the tables {@code classes}, {@code demand} and, if there are any, {@code prices}. */
  public static List<OutputTable> problemTables(CapacityProblem problem) {
    Timeline timeline = problem.timeline();
    boolean timed = timeline.start().isPresent();
    Map<String, Counts> arrivals = new LinkedHashMap<>();
    problem.classes().forEach(each -> arrivals.put(each.name(), each.arrivals()));
    List<OutputTable> tables = new ArrayList<>();
    tables.add(
        OutputTable.of(
            "classes",
            List.of("class", "deadline", "lead"),
            problem.classes(),
            (RequestClass each) -> OutputTable.row(each.name(), each.deadline(), each.lead())));
    tables.add(bySlot("demand", timeline, timed, problem.slots(), arrivals));
    if (!problem.prices().isEmpty()) {
      tables.add(
          OutputTable.of(
              "prices",
              List.of(timed ? "time" : "slot", "price", "max_servers"),
              problem.prices(),
              row ->
                  OutputTable.row(
                      label(timeline, timed, row.slot()), row.price(), row.maxServers())));
    }
    return tables;
  }

  /** Returns the tables {@code servers}, {@code served} and {@code windows}. */
  public static List<OutputTable> planTables(CapacityProblem problem, CapacityPlan plan) {
    Timeline timeline = problem.timeline();
    Counts servers = plan.servers();
    int width = timeline.start().isPresent() ? 3 : 2;
    return List.of(
        OutputTable.of(
            "servers",
            List.of("slot", "servers", "time").subList(0, width),
            slots(servers.size()),
            slot ->
                OutputTable.row(timeline.number(slot), servers.get(slot), timeline.time(slot))
                    .subList(0, width)),
        bySlot("served", timeline, false, servers.size(), plan.served()),
        windows(timeline, plan));
  }

  private static OutputTable windows(Timeline timeline, CapacityPlan plan) {
    List<Map.Entry<WindowKind, SlotRange>> windows =
        Stream.concat(
                plan.peakWindow().stream().map(window -> Map.entry(WindowKind.PEAK, window)),
                plan.overloads().stream().map(window -> Map.entry(WindowKind.OVERLOAD, window)))
            .toList();
    return OutputTable.of(
        "windows",
        List.of("kind", "first_slot", "last_slot", "requests", "capacity", "time"),
        windows,
        entry -> {
          SlotRange window = entry.getValue();
          return OutputTable.row(
              entry.getKey(),
              timeline.number(window.first()),
              timeline.number(window.last()),
              window.requests(),
              window.capacity(),
              timeline.time(window.first()));
        });
  }

  private static OutputTable bySlot(
      String name, Timeline timeline, boolean timed, int slots, Map<String, Counts> series) {
    List<String> columns = new ArrayList<>(List.of(timed ? "time" : "slot"));
    columns.addAll(series.keySet());
    return OutputTable.of(
        name,
        columns,
        slots(slots),
        slot -> {
          List<@Nullable Object> row = new ArrayList<>();
          row.add(label(timeline, timed, slot));
          series.values().forEach(counts -> row.add(counts.get(slot)));
          return row;
        });
  }

  private static Object label(Timeline timeline, boolean timed, int slot) {
    return timed ? timeline.time(slot) : timeline.number(slot);
  }

  private static List<Integer> slots(int count) {
    return ContiguousSet.closedOpen(0, count).asList();
  }
}
