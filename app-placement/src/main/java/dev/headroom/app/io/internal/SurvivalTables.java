package dev.headroom.app.io.internal;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.headroom.app.model.Action;
import dev.headroom.app.model.Assignment;
import dev.headroom.app.model.Exposure;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.Loss;
import dev.headroom.app.model.Recovery;
import dev.headroom.app.model.Replacement;
import dev.headroom.app.model.SurvivalPlan;
import dev.headroom.app.model.Unmodelled;
import dev.headroom.app.model.Unplaced;
import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.TableSpec;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The tables of a survey of losses, and back. Each row of a loss begins with its domain. */
public final class SurvivalTables {
  private static final TableSpec LOSSES =
      TableSpec.of(
          "losses",
          "domain",
          "survived",
          "proved",
          "machines",
          "hit",
          "replaced",
          "unplaced",
          "down",
          "below_budget",
          "load_hit",
          "demand_lost",
          "recovery");
  private static final TableSpec RECOVERIES =
      TableSpec.of("recoveries", "domain", "step", "action", "application", "machine", "instance");
  private static final TableSpec REPLACEMENTS =
      TableSpec.of("replacements", "domain", "application", "instance", "from_machine", "machine");
  private static final TableSpec UNPLACED =
      TableSpec.of(
          "unplaced", "domain", "application", "instances", "required", "reason", "missing_room");
  private static final TableSpec EXPOSURES =
      TableSpec.of("exposures", "domain", "limit", "name", "needed", "meanwhile", "after");
  private static final TableSpec LOADS = TableSpec.of("loads", "application", "machine", "load");
  private static final TableSpec REROUTED =
      TableSpec.of("rerouted", "domain", "application", "machine", "load");

  private SurvivalTables() {}

  /** Returns a plan's tables. That of the caveats is left out if it has no row. */
  public static List<OutputTable> write(SurvivalPlan plan) {
    List<OutputTable> tables = new ArrayList<>();
    tables.add(Columns.required(LOSSES, plan.losses(), SurvivalTables::summary));
    tables.add(
        byLoss(
            REPLACEMENTS,
            plan,
            Loss::replacements,
            each ->
                OutputTable.row(
                    each.lost().application(),
                    each.lost().name(),
                    each.lost().machine(),
                    each.machine())));
    tables.add(
        byLoss(
            UNPLACED,
            plan,
            Loss::unplaced,
            each ->
                OutputTable.row(
                    each.application(),
                    each.instances(),
                    each.required(),
                    each.reason(),
                    PlanWriter.missingRoom(each))));
    tables.add(
        byLoss(
            EXPOSURES,
            plan,
            Loss::exposures,
            each ->
                OutputTable.row(
                    each.limit(), each.name(), each.needed(), each.meanwhile(), each.after())));
    tables.add(byLoss(RECOVERIES, plan, loss -> loss.recovery().actions(), PlanWriter::cells));
    tables.add(Columns.required(LOADS, plan.loads(), SurvivalTables::cells));
    tables.add(byLoss(REROUTED, plan, Loss::loads, SurvivalTables::cells));
    if (!plan.caveats().isEmpty()) {
      tables.add(
          Columns.required(
              PlanReader.CAVEATS,
              plan.caveats(),
              each -> OutputTable.row(each.application(), each.description())));
    }
    return tables;
  }

  private static List<@Nullable Object> summary(Loss loss) {
    return OutputTable.row(
        loss.domain(),
        loss.survived(),
        loss.proved(),
        loss.machines(),
        loss.instancesHit(),
        loss.replacements().size(),
        loss.instancesUnplaced(),
        loss.exposed(Exposure.DOWN).size(),
        loss.exposed(Exposure.DISRUPTION_BUDGET).size(),
        loss.loadHit(),
        loss.demandLost(),
        loss.recovery().verdict().label());
  }

  private static List<@Nullable Object> cells(Assignment each) {
    return OutputTable.row(each.application(), each.machine(), each.load());
  }

  private static <T> OutputTable byLoss(
      TableSpec spec,
      SurvivalPlan plan,
      Function<Loss, List<T>> items,
      Function<T, List<@Nullable Object>> cells) {
    List<Map.Entry<String, T>> rows = new ArrayList<>();
    for (Loss loss : plan.losses()) {
      items.apply(loss).forEach(item -> rows.add(Map.entry(loss.domain(), item)));
    }
    return Columns.required(
        spec,
        rows,
        entry -> {
          List<@Nullable Object> row = new ArrayList<>(cells.apply(entry.getValue()));
          row.add(0, entry.getKey());
          return row;
        });
  }

  /** Reads a plan, and refuses one whose table of losses disagrees with its other tables. */
  public static SurvivalPlan read(Scenario tables, Outcome outcome) {
    TableAccess.INSTANCE.expect(tables, LOADS);
    Set<String> domains = new HashSet<>(tables.table(LOSSES).read(row -> row.cell("domain")));
    ListMultimap<String, Replacement> replacements =
        byDomain(tables, REPLACEMENTS, domains, SurvivalTables::replacement);
    ListMultimap<String, Unplaced> unplaced =
        byDomain(tables, UNPLACED, domains, SurvivalTables::unplaced);
    ListMultimap<String, Exposure> exposures =
        byDomain(tables, EXPOSURES, domains, SurvivalTables::exposure);
    ListMultimap<String, Assignment> rerouted =
        byDomain(tables, REROUTED, domains, SurvivalTables::load);
    ListMultimap<String, Action> recoveries =
        byDomain(tables, RECOVERIES, domains, PlanReader::action);
    List<Loss> losses =
        tables
            .table(LOSSES)
            .read(
                row -> {
                  String domain = row.cell("domain");
                  return agreeing(
                      row,
                      new Loss(
                          domain,
                          row.count("machines"),
                          row.count("hit"),
                          row.number("load_hit"),
                          row.number("demand_lost"),
                          row.flag("proved"),
                          replacements.get(domain),
                          unplaced.get(domain),
                          exposures.get(domain),
                          rerouted.get(domain),
                          new Recovery(
                              row.choice("recovery", Recovery.Verdict.class),
                              recoveries.get(domain))));
                });
    return new SurvivalPlan(
        outcome,
        tables.table(LOADS).read(SurvivalTables::load),
        losses,
        ProblemReader.optional(
            tables,
            PlanReader.CAVEATS,
            row -> new Unmodelled(row.text("application"), row.text("description"))));
  }

  private static Loss agreeing(Row row, Loss loss) {
    List<@Nullable Object> recount = summary(loss);
    for (String column : List.of("survived", "replaced", "unplaced", "down", "below_budget")) {
      Object stated =
          column.equals("survived") ? (Object) row.flag(column) : (Object) row.count(column);
      Object actual = recount.get(LOSSES.required().indexOf(column));
      if (row.sound() && !stated.equals(actual)) {
        row.reject(
            column, "disagrees with the other tables, which give " + actual + ". Correct either.");
      }
    }
    return loss;
  }

  private static <T> ListMultimap<String, T> byDomain(
      Scenario tables, TableSpec spec, Set<String> domains, Function<Row, T> reader) {
    ListMultimap<String, T> items = ArrayListMultimap.create();
    tables
        .table(spec)
        .read(
            row -> {
              if (!domains.contains(row.cell("domain"))) {
                row.reject(
                    "domain", "is not in the table losses. Add it there, or delete this row.");
              }
              return Map.entry(row.cell("domain"), reader.apply(row));
            })
        .forEach(entry -> items.put(entry.getKey(), entry.getValue()));
    return items;
  }

  private static Replacement replacement(Row row) {
    return new Replacement(
        new Instance(row.text("application"), row.text("from_machine"), row.cell("instance")),
        row.text("machine"));
  }

  private static Unplaced unplaced(Row row) {
    return new Unplaced(
        row.text("application"),
        row.count("instances"),
        "",
        row.flag("required"),
        row.cell("reason"),
        PlanReader.missingRoom(row));
  }

  private static Exposure exposure(Row row) {
    return new Exposure(
        row.text("limit"),
        row.text("name"),
        row.count("needed"),
        row.count("meanwhile"),
        row.count("after"));
  }

  private static Assignment load(Row row) {
    return new Assignment(row.text("application"), row.text("machine"), row.number("load"));
  }
}
