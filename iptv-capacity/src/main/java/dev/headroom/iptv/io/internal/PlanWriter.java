package dev.headroom.iptv.io.internal;

import dev.headroom.frontend.table.OutputTable;
import dev.headroom.iptv.io.internal.PlanReader.WindowKind;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.ServerTerms;
import dev.headroom.iptv.model.SlotRange;
import dev.headroom.iptv.model.Timeline;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Writes a plan as the tables that {@link PlanReader} reads. */
public final class PlanWriter {
  private PlanWriter() {}

  /** Returns the tables {@code servers}, {@code served} and {@code windows}. */
  public static List<OutputTable> tables(
      CapacityProblem problem, ServerTerms terms, CapacityPlan plan) {
    Timeline timeline = problem.timeline();
    return List.of(
        servers(timeline, terms, plan),
        SlotTables.bySlot("served", timeline, false, plan.servers().size(), plan.served()),
        windows(timeline, plan));
  }

  private static OutputTable servers(Timeline timeline, ServerTerms terms, CapacityPlan plan) {
    Counts servers = plan.servers();
    Map<String, IntFunction<Object>> columns = new LinkedHashMap<>();
    columns.put("slot", timeline::number);
    columns.put("servers", servers::get);
    if (timeline.start().isPresent()) {
      columns.put("time", timeline::time);
    }
    if (terms.startLag() > 0) {
      columns.put("starting", starting(servers, terms.startLag())::get);
    }
    plan.reserved().ifPresent(reserved -> columns.put("reserved", slot -> reserved));
    return OutputTable.of(
        "servers",
        List.copyOf(columns.keySet()),
        SlotTables.slots(servers.size()),
        slot -> OutputTable.row(columns.values().stream().map(cell -> cell.apply(slot)).toArray()));
  }

  /** Returns for each slot the servers that become ready within the lag after it. */
  private static Counts starting(Counts servers, int lag) {
    long[] started = new long[servers.size()];
    for (int slot = 1; slot < started.length; slot++) {
      started[slot] = started[slot - 1] + Math.max(0, servers.get(slot) - servers.get(slot - 1));
    }
    return Counts.generate(
        started.length,
        slot -> started[(int) Math.min((long) slot + lag, started.length - 1)] - started[slot]);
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
}
