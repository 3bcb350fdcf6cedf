package dev.headroom.iptv.io.internal;

import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.Timeline;
import java.util.BitSet;
import java.util.List;

/**
 * The table {@code servers} of a backtest.
 *
 * @param servers the ready servers of each tested slot
 * @param starting those that are paid for, but not yet ready
 */
public record FleetTable(Counts servers, Counts starting) {
  private static final TableSpec SERVERS =
      TableSpec.of("servers", "slot", "servers").withOptional("starting", "time");

  /** Reads a row for each slot from {@code from} to the demand's last, in any order. */
  public static FleetTable read(Scenario tables, CapacityProblem problem, int from) {
    long first = problem.timeline().number(from);
    long[] servers = new long[problem.slots() - from];
    long[] starting = new long[servers.length];
    BitSet seen = new BitSet();
    Table table = tables.table(SERVERS);
    table.forEach(
        row -> {
          long index = row.wholeNumber("slot") - first;
          if (row.sound() && (index < 0 || index >= servers.length)) {
            row.reject(
                "slot",
                "is not tested. Give slots " + first + " to " + (first + servers.length - 1) + ".");
          } else if (row.sound() && seen.get((int) index)) {
            row.reject("slot", "is a duplicate. Give each slot one row.");
          } else if (row.sound()) {
            seen.set((int) index);
            servers[(int) index] = row.wholeNumber("servers");
            starting[(int) index] = row.has("starting") ? row.wholeNumber("starting") : 0;
          }
        });
    if (seen.cardinality() < servers.length) {
      throw table.error(
          "slot " + (first + seen.nextClearBit(0)) + " has no row. Give each tested slot one.");
    }
    return new FleetTable(Counts.of(servers), Counts.of(starting));
  }

  /** Returns the table, with times if the slots have them. */
  public OutputTable write(Timeline timeline, int from) {
    int width = timeline.start().isPresent() ? 4 : 3;
    return OutputTable.of(
        "servers",
        List.of("slot", "servers", "starting", "time").subList(0, width),
        SlotTables.slots(servers.size()),
        index ->
            OutputTable.row(
                    timeline.number(from + index),
                    servers.get(index),
                    starting.get(index),
                    timeline.time(from + index))
                .subList(0, width));
  }
}
