package dev.headroom.service.io.internal;

import static dev.headroom.frontend.table.OutputTable.row;

import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Hit;
import dev.headroom.service.model.Hit.Fate;
import dev.headroom.service.model.Loss;
import dev.headroom.service.model.Rejection;
import dev.headroom.service.model.RoutingPlan;
import dev.headroom.service.model.Step;
import dev.headroom.service.model.SurvivalPlan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Writes and reads the tables that say what each failure would do. */
public final class SurvivalTables {
  private static final String[] LOSS_COLUMNS = {
    "domain",
    "survived",
    "proved",
    "hit",
    "switched",
    "rerouted",
    "lost",
    "ended",
    "backups_cut",
    "value_lost",
    "bandwidth_lost",
    "fullest_link",
    "utilisation",
    "time"
  };
  private static final String[] HIT_COLUMNS = {
    "domain", "request", "fate", "cost", "reason", "cause", "proved"
  };
  private static final String[] DETOUR_COLUMNS = {
    "domain", "request", "step", "link", "service", "node"
  };
  private static final String[] PEAK_COLUMNS = {"link", "utilisation"};
  private static final String[] CUT_COLUMNS = {"link", "node"};
  private static final TableSpec LOSSES = TableSpec.of("losses", LOSS_COLUMNS);
  private static final TableSpec HITS = TableSpec.of("hits", HIT_COLUMNS);
  private static final TableSpec DETOURS = TableSpec.of("detours", DETOUR_COLUMNS);
  private static final TableSpec PEAKS = TableSpec.of("peaks", PEAK_COLUMNS);
  private static final TableSpec CUTS = TableSpec.of("cuts", CUT_COLUMNS);

  private record DomainHit(String domain, Hit hit) {}

  private record DetourStep(DomainHit owner, int index) {}

  private record Key(String domain, String request) {
    Key(Row row) {
      this(row.text("domain"), row.text("request"));
    }
  }

  private final Map<Key, SortedMap<Integer, Step>> detours = new HashMap<>();
  private final Map<String, List<Hit>> hits = new HashMap<>();

  /** Interns steps to save memory, since a million rows repeat a few hundred distinct ones. */
  private final Map<Step, Step> distinctSteps = new HashMap<>();

  private SurvivalTables() {}

  /** Returns {@code losses}, {@code hits}, {@code detours}, {@code peaks} and {@code cuts}. */
  public static List<OutputTable> tables(SurvivalPlan plan, boolean dated) {
    List<DomainHit> hits = new ArrayList<>();
    plan.losses()
        .forEach(loss -> loss.hits().forEach(hit -> hits.add(new DomainHit(loss.domain(), hit))));
    return List.of(
        lossTable(plan.losses(), time(plan.time(), dated)),
        hitTable(hits),
        detourTable(hits),
        OutputTable.of(
            "peaks",
            List.of(PEAK_COLUMNS),
            plan.peaks().entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .toList(),
            peak -> row(peak.getKey(), peak.getValue())),
        OutputTable.of(
            "cuts",
            List.of(CUT_COLUMNS),
            plan.cuts(),
            cut ->
                row(
                    ProblemWriter.nameIf(Element.Kind.LINK, cut),
                    ProblemWriter.nameIf(Element.Kind.NODE, cut))));
  }

  /** Returns a time as a cell: a date if {@code dated}, and else a number. */
  public static Object time(double time, boolean dated) {
    return dated ? Times.instant(time) : time;
  }

  private static OutputTable lossTable(List<Loss> losses, Object time) {
    return OutputTable.of(
        "losses",
        List.of(LOSS_COLUMNS),
        losses,
        loss ->
            row(
                loss.domain(),
                loss.survived(),
                loss.proved(),
                loss.hits().size(),
                loss.count(Fate.SWITCHED),
                loss.count(Fate.REROUTED),
                loss.count(Fate.LOST),
                loss.count(Fate.ENDED),
                loss.backupsCut(),
                loss.valueLost(),
                loss.bandwidthLost(),
                loss.fullestLink(),
                loss.utilisation(),
                time));
  }

  private static OutputTable hitTable(List<DomainHit> hits) {
    return OutputTable.of(
        "hits",
        List.of(HIT_COLUMNS),
        hits,
        each ->
            row(
                each.domain(),
                each.hit().request(),
                each.hit().fate(),
                each.hit().cost(),
                each.hit().rejection().map(Rejection::reason),
                each.hit().rejection().map(Rejection::cause),
                each.hit().proved()));
  }

  private static OutputTable detourTable(List<DomainHit> hits) {
    List<DetourStep> steps = new ArrayList<>();
    for (DomainHit each : hits) {
      for (int index = 0; index < each.hit().steps().size(); index++) {
        steps.add(new DetourStep(each, index));
      }
    }
    return OutputTable.of(
        "detours",
        List.of(DETOUR_COLUMNS),
        steps,
        each -> {
          Hit hit = each.owner().hit();
          Step step = hit.steps().get(each.index());
          return row(
              each.owner().domain(),
              hit.request(),
              each.index() + 1,
              step.link(),
              step.service(),
              step.node());
        });
  }

  /**
   * Reads the five tables and the plan's own. It refuses tables that contradict one another, and
   * leaves it to the checker whether they are true.
   */
  public static SurvivalPlan read(Scenario tables, Outcome outcome) {
    TableAccess.INSTANCE.expect(tables, LOSSES, HITS, DETOURS, PEAKS, CUTS);
    RoutingPlan routing = RoutingPlan.of(PlanReader.read(tables, Outcome.unclaimed()).routes());
    Table lossTable = tables.table(LOSSES);
    Table hitTable = tables.table(HITS);
    Set<String> domains = new HashSet<>(lossTable.read(row -> row.text("domain")));
    Set<Key> listed = new HashSet<>(hitTable.read(Key::new));
    SurvivalTables reader = new SurvivalTables();
    tables.table(DETOURS).forEach(row -> reader.step(row, listed));
    hitTable.forEach(row -> reader.hit(row, domains));
    List<Double> times = lossTable.read(SurvivalTables::time);
    double time = times.isEmpty() ? 0 : times.get(0);
    Map<String, Double> peaks = new LinkedHashMap<>();
    tables.table(PEAKS).forEach(row -> peaks.put(row.id("link"), row.number("utilisation")));
    List<Element> cuts =
        tables
            .table(CUTS)
            .read(
                row ->
                    row.has("link")
                        ? Element.link(row.text("link"))
                        : Element.node(row.text("node")));
    return new SurvivalPlan(
        outcome, routing, time, lossTable.read(row -> reader.loss(row, time)), peaks, cuts);
  }

  private void step(Row row, Set<Key> listed) {
    Key key = new Key(row);
    Step step =
        new Step(
            row.optional("link", Row::text), row.optional("service", Row::text), row.cell("node"));
    SortedMap<Integer, Step> steps = detours.computeIfAbsent(key, unused -> new TreeMap<>());
    if (!listed.contains(key)) {
      row.reject("request", "has no row in hits for this domain. Add one, or take the step out.");
    } else if (steps.put(row.count("step"), distinctSteps.computeIfAbsent(step, same -> same))
        != null) {
      row.reject("step", "occurs twice in this walk. Give each step its own number.");
    }
  }

  private void hit(Row row, Set<String> domains) {
    SortedMap<Integer, Step> steps = detours.remove(new Key(row));
    Hit hit =
        new Hit(
            row.text("request"),
            row.choice("fate", Fate.class),
            steps == null ? List.of() : List.copyOf(steps.values()),
            row.has("cost") ? row.number("cost") : Double.NaN,
            row.has("cause")
                ? Optional.of(
                    new Rejection(row.choice("cause", Rejection.Cause.class), row.cell("reason")))
                : Optional.empty(),
            row.has("proved") && row.flag("proved"));
    hits.computeIfAbsent(row.reference("domain", domains, "domain"), unused -> new ArrayList<>())
        .add(hit);
  }

  private Loss loss(Row row, double time) {
    Loss loss =
        new Loss(
            row.text("domain"),
            hits.getOrDefault(row.text("domain"), List.of()),
            row.count("backups_cut"),
            row.number("value_lost"),
            row.number("bandwidth_lost"),
            row.optional("fullest_link", Row::text),
            row.number("utilisation"));
    agree(row, "survived", row.flag("survived"), loss.survived());
    agree(row, "proved", row.flag("proved"), loss.proved());
    agree(row, "hit", row.count("hit"), loss.hits().size());
    for (Fate fate : Fate.values()) {
      String column = fate.name().toLowerCase(Locale.ROOT);
      agree(row, column, row.count(column), loss.count(fate));
    }
    if (time(row) != time) {
      row.reject("time", "is not that of the first row. Give all failures one time.");
    }
    return loss;
  }

  private static void agree(Row row, String column, Object stated, Object counted) {
    if (row.sound() && !stated.equals(counted)) {
      row.reject(
          column, "contradicts the table hits, which gives " + counted + ". Correct either.");
    }
  }

  private static double time(Row row) {
    return Times.isDate(row.cell("time")) ? Times.date(row, "time") : row.number("time");
  }
}
