package dev.headroom.app.io.internal;

import com.google.common.collect.ImmutableSet;
import dev.headroom.app.model.Application;
import dev.headroom.app.model.Demand;
import dev.headroom.app.model.DemandSeries;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.Machine;
import dev.headroom.app.model.MachineState;
import dev.headroom.app.model.MachineType;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.app.model.Restriction;
import dev.headroom.app.model.Rule;
import dev.headroom.app.model.SizingProblem;
import dev.headroom.common.solve.Require;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.table.Measure;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.frontend.value.Dimension;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads a scenario's tables into a problem, and keeps the unit in which its CPU was given. */
public final class ProblemReader {
  public static final TableSpec MACHINES =
      TableSpec.of("machines", "machine", "cpu", "memory").withOptional("zone", "labels", "state");
  public static final TableSpec APPLICATIONS =
      TableSpec.of("applications", "application", "cpu_demand", "memory")
          .withOptional(
              "min_instances",
              "max_instances",
              "instances_per_machine",
              "cpu_per_instance",
              "cpu_reserved",
              "priority",
              "requires",
              "min_zones",
              "avoid",
              "pinned");
  public static final TableSpec PLACEMENT =
      TableSpec.of("placement", "application", "machine").withOptional("load", "instance");
  static final TableSpec RESOURCES = TableSpec.of("resources", "resource");
  public static final TableSpec RESTRICTIONS =
      TableSpec.of("restrictions", "application", "machine", "allowed");
  public static final TableSpec DEMAND =
      TableSpec.of("demand", "cycle", "application", "cpu_demand");

  /**
   * Caps the warnings about unknown labels. More would show every slip, and bury other warnings.
   */
  private static final int MOST_LABEL_WARNINGS = 20;

  private final Scenario scenario;
  private final Table machines;
  private final Table applications;
  private final Optional<Table> demand;
  private final Optional<Table> types;
  private final Measure cpu;
  private final Measure memory;
  private final Map<String, Measure> resources = new LinkedHashMap<>();

  /** The columns of rules, without any that is counted as a resource of the same name. */
  private final List<String> ruleColumns = new ArrayList<>(RuleTables.APPLICATION_COLUMNS);

  private ProblemReader(
      Scenario scenario, List<String> given, boolean withDemand, boolean withTypes) {
    for (String name : given) {
      Require.that(
          isFurther(name),
          "--resource %s: that column has a meaning of its own. Name a further column, such as gpu.",
          name);
    }
    this.scenario = scenario;
    List<String> recorded = LaterTables.read(scenario, RESOURCES, ProblemReader::resource);
    ruleColumns.removeAll(given);
    ruleColumns.removeAll(recorded);
    String[] ifThere =
        recorded.stream().filter(name -> !given.contains(name)).toArray(String[]::new);
    TableSpec machineSpec = MACHINES.withRequired(given).withOptional(ifThere);
    boolean priced = !machineSpec.columns().contains(FleetTables.PRICE);
    TableSpec applicationSpec =
        APPLICATIONS
            .withRequired(given)
            .withOptional(ifThere)
            .withOptional(ruleColumns.toArray(String[]::new));
    TableAccess.INSTANCE.expect(scenario, applicationSpec);
    machines = scenario.table(priced ? machineSpec.withOptional(FleetTables.PRICE) : machineSpec);
    applications = scenario.table(applicationSpec);
    List<String> resourceNames =
        Stream.concat(recorded.stream(), given.stream())
            .distinct()
            .filter(this::inBothTables)
            .toList();
    demand = withDemand ? scenario.optionalTable(DEMAND) : Optional.empty();
    cpu =
        Measure.of("CPU", Dimension.COUNT, Dimension.FREQUENCY, Dimension.RATE)
            .with(machines, "cpu")
            .with(applications, "cpu_demand")
            .with(applications, "cpu_per_instance")
            .with(applications, "cpu_reserved");
    demand.ifPresent(table -> cpu.with(table, "cpu_demand"));
    memory =
        Measure.of("memory", Dimension.DATA).with(machines, "memory").with(applications, "memory");
    resourceNames.forEach(
        name ->
            resources.put(name, Measure.of(name).with(machines, name).with(applications, name)));
    types =
        withTypes
            ? scenario.optionalTable(FleetTables.MACHINE_TYPES.withRequired(resourceNames))
            : Optional.empty();
    types.ifPresent(
        table -> {
          cpu.with(table, "cpu");
          memory.with(table, "memory");
          resources.forEach((name, measure) -> measure.with(table, name));
        });
    Ledger ledger = Ledger.of(scenario.inputs());
    for (String column : machines.otherColumns()) {
      if (applications.otherColumns().contains(column) && !ledger.settings().allowsUnread(column)) {
        ledger.warnOfLoss(
            "Machines and applications both have the column '"
                + column
                + "', which is not used. If instances hold it like memory, give --resource "
                + column
                + ", or list it in the table resources.");
      }
    }
  }

  private static boolean isFurther(String column) {
    return !MACHINES.columns().contains(column) && !APPLICATIONS.columns().contains(column);
  }

  private static String resource(Row row) {
    if (!isFurther(row.text("resource"))) {
      row.reject("resource", "has a meaning of its own. Name a further column, such as gpu.");
    }
    return row.cell("resource");
  }

  private boolean inBothTables(String resource) {
    for (Table table : List.of(machines, applications)) {
      if (!table.has(resource)) {
        scenario
            .inputs()
            .warn(
                table.origin()
                    + ": the column "
                    + InputException.quote(resource)
                    + " is missing, so that resource is not counted. Add it, or remove it from the table resources.");
        return false;
      }
    }
    return true;
  }

  /** Opens the tables of one cycle, with these further resources. */
  public static ProblemReader ofCycle(Scenario scenario, List<String> resources) {
    return new ProblemReader(scenario, resources, false, false);
  }

  /** Opens the tables of one cycle and the demand table, with these further resources. */
  public static ProblemReader ofSeries(Scenario scenario, List<String> resources) {
    return new ProblemReader(scenario, resources, true, false);
  }

  /** Opens the tables of one cycle and the types of machine, with these further resources. */
  public static ProblemReader ofFleet(Scenario scenario, List<String> resources) {
    return new ProblemReader(scenario, resources, false, true);
  }

  /** Returns the measure in which amounts of CPU are read. */
  public Measure cpu() {
    return cpu;
  }

  /** Returns the measure in which amounts of memory are read. */
  public Measure memory() {
    return memory;
  }

  /** Reads the problem with its prices and types of machine. */
  public SizingProblem sizing() {
    Set<String> owned = machines.values("machine");
    Function<Row, MachineType> type =
        row ->
            FleetTables.type(
                row,
                new Machine(
                    row.id("type"),
                    row.amount("cpu", cpu),
                    row.amount("memory", memory),
                    row.cell("zone"),
                    ImmutableSet.copyOf(NameLists.read(row, "labels")),
                    MachineState.ACTIVE,
                    resources(row)),
                owned);
    List<MachineType> forSale = types.map(table -> table.read(type)).orElse(List.of());
    PlacementProblem cluster = problem(forSale.stream().map(MachineType::machine).toList());
    Map<String, Double> prices = new LinkedHashMap<>();
    machines.forEach(row -> prices.put(row.text("machine"), FleetTables.price(row)));
    return new SizingProblem(cluster, prices, forSale);
  }

  /** Reads the problem. */
  public PlacementProblem problem() {
    return problem(List.of());
  }

  /** Reads the problem, whose rules may also name these types of machine, or their labels. */
  public PlacementProblem problem(List<Machine> forSale) {
    List<Machine> allMachines = machines.read(this::machine);
    Set<String> names = applications.values("application");
    Set<String> labels = new HashSet<>();
    allMachines.forEach(machine -> labels.addAll(machine.labels()));
    forSale.forEach(type -> labels.addAll(type.labels()));
    Set<String> warned = new HashSet<>();
    List<Application> allApplications =
        applications.read(
            row -> {
              warnOfMissingLabels(row, labels, warned);
              return application(row, names);
            });
    Optional<Table> running = scenario.optionalTable(PLACEMENT);
    List<Instance> placement = running.map(table -> placement(table, names)).orElse(List.of());
    Set<String> machineNames = new HashSet<>(machines.values("machine"));
    placement.forEach(instance -> machineNames.add(instance.machine()));
    forSale.forEach(type -> machineNames.add(type.name()));
    boolean ofPlan = running.filter(table -> table.has("load")).isPresent();
    List<Restriction> restrictions = restrictions(names, machineNames, ofPlan);

    List<Machine> candidates = Stream.concat(allMachines.stream(), forSale.stream()).toList();
    List<Rule> rules =
        new RuleReader(scenario, candidates, machineNames, names).read(applications, ruleColumns);
    return new PlacementProblem(allMachines, allApplications, placement, restrictions, rules);
  }

  /** Reads the running instances. Names that do not tell them apart are of no use in a stop. */
  private List<Instance> placement(Table table, Set<String> names) {
    Set<List<String>> seen = new HashSet<>();
    List<String> repeats = new ArrayList<>();
    List<Instance> placement =
        table.read(
            row -> {
              String application = row.reference("application", names, "application");
              String name = row.cell("instance");
              if (!name.isEmpty() && !seen.add(List.of(application, name))) {
                repeats.add(row.place() + ", column instance: " + InputException.quote(name));
              }
              return new Instance(application, row.text("machine"), name);
            });
    if (repeats.isEmpty()) {
      return placement;
    }
    scenario
        .inputs()
        .warn(
            repeats.get(0)
                + " occurs twice in its application. Give each instance its own name. The column is not used.");
    return placement.stream().map(instance -> instance.withName("")).toList();
  }

  /**
   * Reads the restrictions. A machine that only the placement names is lost, and one that only a
   * restriction names is a typing error, unless the placement is a plan's: that omits lost
   * machines.
   */
  private List<Restriction> restrictions(
      Set<String> names, Set<String> machineNames, boolean ofPlan) {
    Map<Instance, Boolean> verdicts = new HashMap<>();
    Set<String> gone = new HashSet<>();
    return optional(
        scenario,
        RESTRICTIONS,
        row -> {
          String application = row.reference("application", names, "application");
          String machine =
              ofPlan ? row.text("machine") : row.reference("machine", machineNames, "machine");
          if (row.sound() && !machineNames.contains(machine) && gone.add(machine)) {
            scenario
                .inputs()
                .warn(
                    row.place()
                        + ", column machine: "
                        + InputException.quote(machine)
                        + " is not among the machines, and is taken as lost. If it is not, correct the name.");
          }
          boolean allowed = row.flag("allowed");
          if (row.sound()
              && verdicts.computeIfAbsent(Instance.of(application, machine), key -> allowed)
                  != allowed) {
            row.reject(
                "allowed", "contradicts an earlier row for the same pair. Remove one of them.");
          }
          return Restriction.of(application, machine, allowed);
        });
  }

  /** Reads the problem and its demand, if that table was opened. */
  public DemandSeries series() {
    PlacementProblem problem = problem();
    Set<String> names = applications.values("application");
    Map<Integer, Set<String>> seen = new HashMap<>();
    Function<Row, Demand> reader =
        row -> {
          Demand entry =
              Demand.of(
                  row.count("cycle"),
                  row.reference("application", names, "application"),
                  row.amount("cpu_demand", cpu));
          if (row.sound()
              && !seen.computeIfAbsent(entry.cycle(), cycle -> new HashSet<>())
                  .add(entry.application())) {
            row.reject(
                "application", "has a demand in this cycle already. Remove one of the rows.");
          }
          return entry;
        };
    return DemandSeries.of(problem, demand.map(table -> table.read(reader)).orElse(List.of()));
  }

  /** Reads a table that may be missing. */
  public static <T> List<T> optional(Scenario tables, TableSpec spec, Function<Row, T> reader) {
    return tables.optionalTable(spec).map(table -> table.read(reader)).orElse(List.of());
  }

  private Machine machine(Row row) {
    return new Machine(
        row.id("machine"),
        row.amount("cpu", cpu),
        row.amount("memory", memory),
        row.cell("zone"),
        ImmutableSet.copyOf(NameLists.read(row, "labels")),
        row.has("state") ? row.choice("state", MachineState.class) : MachineState.ACTIVE,
        resources(row));
  }

  private Application application(Row row, Set<String> names) {
    return new Application(
        row.id("application"),
        row.amount("cpu_demand", cpu),
        row.amount("memory", memory),
        row.optional("min_instances", Row::count).orElse(0),
        row.has("max_instances") ? OptionalInt.of(row.count("max_instances")) : OptionalInt.empty(),
        aboveZero(row, "instances_per_machine", Row::count, 1),
        row.has("cpu_per_instance")
            ? OptionalDouble.of(row.amount("cpu_per_instance", cpu))
            : OptionalDouble.empty(),
        row.has("cpu_reserved") ? row.amount("cpu_reserved", cpu) : 0,
        aboveZero(row, "priority", Row::number, 1.0),
        ImmutableSet.copyOf(NameLists.read(row, "requires")),
        row.optional("min_zones", Row::count).orElse(0),
        avoided(row, names),
        row.optional("pinned", Row::flag).orElse(false),
        resources(row));
  }

  private static Set<String> avoided(Row row, Set<String> names) {
    List<String> avoided = NameLists.read(row, "avoid");
    return ImmutableSet.copyOf(
        names.containsAll(avoided) ? avoided : row.references("avoid", names, "application"));
  }

  /**
   * Warns of a required label that no machine has. It is probably a typing error, but may be a real
   * shortage.
   */
  private void warnOfMissingLabels(Row row, Set<String> labels, Set<String> warned) {
    for (String label : NameLists.read(row, "requires")) {
      if (!labels.contains(label) && warned.size() < MOST_LABEL_WARNINGS && warned.add(label)) {
        String remedy =
            Spelling.nearest(label, labels)
                .map(near -> "Did you mean " + InputException.quote(near) + "?")
                .orElse("Add it to a machine's labels, or remove it here.");
        scenario
            .inputs()
            .warn(
                row.place()
                    + ", column requires: no machine has the label "
                    + InputException.quote(label)
                    + ", so what requires it cannot run. "
                    + remedy);
      }
    }
  }

  private static <T extends Number> T aboveZero(
      Row row, String column, BiFunction<Row, String, T> getter, T one) {
    T value = row.optional(column, getter).orElse(one);
    if (value.doubleValue() <= 0) {
      row.reject(column, "is not above 0. Give more, or leave it empty for 1.");
      return one;
    }
    return value;
  }

  private Map<String, Double> resources(Row row) {
    Map<String, Double> amounts = new LinkedHashMap<>();
    resources.forEach(
        (name, measure) -> amounts.put(name, row.has(name) ? row.amount(name, measure) : 0));
    return amounts;
  }
}
