package dev.headroom.iptv.io.internal;

import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.SlotRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** Reads a plan's tables as they stand. Whether they are sound is for the checker to say. */
public final class PlanReader {
  private static final TableSpec SERVERS =
      TableSpec.of("servers", "slot", "servers").withOptional("reserved");
  private static final TableSpec SERVED = TableSpec.of("served", "slot").withOptional("time");
  private static final TableSpec WINDOWS =
      TableSpec.of("windows", "kind", "first_slot", "last_slot", "requests", "capacity");

  private final Scenario tables;
  private final CapacityProblem problem;

  private PlanReader(Scenario tables, CapacityProblem problem) {
    this.tables = tables;
    this.problem = problem;
  }

  /** Returns the plan in these tables, with the outcome that is claimed for it. */
  public static CapacityPlan read(Scenario tables, CapacityProblem problem, Outcome outcome) {
    return new PlanReader(tables, problem).read(outcome);
  }

  private CapacityPlan read(Outcome outcome) {
    Table table = tables.table(SERVERS);
    Counts servers = series(table, List.of("servers")).get(0);
    Optional<Table> windows = tables.optionalTable(WINDOWS);
    return new CapacityPlan(
        outcome,
        servers,
        served(),
        windows(windows, WindowKind.PEAK).stream().findFirst(),
        windows(windows, WindowKind.OVERLOAD),
        reserved(table));
  }

  /** Reads the reservation. A column of that name that holds something else draws a warning. */
  private OptionalLong reserved(Table table) {
    if (!table.has("reserved")) {
      return OptionalLong.empty();
    }
    List<String> misfits = new ArrayList<>();
    List<Long> counts =
        TableAccess.INSTANCE.readWhatFits(table, row -> (long) row.count("reserved"), misfits::add);
    if (misfits.isEmpty() && counts.stream().distinct().count() == 1) {
      return OptionalLong.of(counts.get(0));
    }
    tables
        .inputs()
        .warn(
            "The column reserved of the plan's servers is not read. A reservation holds throughout,"
                + " so give the same whole number in every row.");
    return OptionalLong.empty();
  }

  /**
   * Reads the table {@code served} if it is there. Columns of unknown classes are kept, for the
   * checker to report.
   */
  private Map<String, Counts> served() {
    String[] classes = problem.classes().stream().map(RequestClass::name).toArray(String[]::new);
    Map<String, Counts> served = new LinkedHashMap<>();
    Optional<Table> probe = tables.optionalTable(SERVED.withOptional(classes));
    if (probe.isPresent()) {
      TableSpec spec =
          SERVED
              .withRequired(Arrays.stream(classes).filter(probe.get()::has).toList())
              .withRequired(probe.get().otherColumns());
      List<String> names = spec.required().subList(1, spec.required().size());
      List<Counts> series = series(tables.table(spec), names);
      for (int index = 0; index < names.size(); index++) {
        served.put(names.get(index), series.get(index));
      }
    }
    return served;
  }

  /**
   * Returns the columns in order of slot. If slots are missing or stray, the series differ in
   * length from the horizon, which the checker reports.
   */
  private List<Counts> series(Table table, List<String> columns) {
    long[][] values = new long[columns.size()][problem.slots()];
    BitSet seen = new BitSet();
    table.forEach(
        row -> {
          long slot = row.wholeNumber("slot") - problem.timeline().firstSlot();
          if (slot < 0 || slot >= CapacityProblem.MAX_SLOTS) {
            row.reject(
                "slot",
                "is no slot of the demand, whose first is "
                    + problem.timeline().firstSlot()
                    + ". Number the plan's slots alike.");
          } else if (row.sound() && seen.get((int) slot)) {
            row.reject("slot", "is a duplicate. Give each slot one row.");
          } else if (row.sound()) {
            seen.set((int) slot);
            for (int index = 0; index < values.length; index++) {
              if (slot >= values[index].length) {
                values[index] = Arrays.copyOf(values[index], (int) (slot + 1 + slot / 4));
              }
              values[index][(int) slot] = row.wholeNumber(columns.get(index));
            }
          }
        });
    boolean shifted = seen.cardinality() < seen.length() && seen.cardinality() >= problem.slots();
    return Arrays.stream(values)
        .map(column -> Arrays.copyOf(column, shifted ? seen.length() : seen.cardinality()))
        .map(Counts::of)
        .toList();
  }

  private List<SlotRange> windows(Optional<Table> table, WindowKind kind) {
    return table.map(rows -> rows.read(row -> window(row, kind))).orElse(List.of()).stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<SlotRange> window(Row row, WindowKind kind) {
    return row.choice("kind", WindowKind.class) != kind
        ? Optional.empty()
        : Optional.of(
            new SlotRange(
                slot(row, "first_slot"),
                slot(row, "last_slot"),
                row.wholeNumber("requests"),
                row.wholeNumber("capacity")));
  }

  private int slot(Row row, String column) {
    long slot = row.wholeNumber(column) - problem.timeline().firstSlot();
    return (int) Math.max(-1, Math.min(slot, CapacityProblem.MAX_SLOTS));
  }

  /** What a row of the table {@code windows} proves. */
  enum WindowKind {
    PEAK,
    OVERLOAD
  }
}
