package dev.headroom.grid.io.internal;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.internal.access.InputAccess;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.frontend.value.Cells;
import dev.headroom.grid.io.internal.log.Log;
import dev.headroom.grid.io.internal.slurm.SacctParser;
import dev.headroom.grid.io.internal.slurm.SacctTable;
import dev.headroom.grid.io.internal.slurm.Types;
import dev.headroom.grid.io.internal.swf.SwfParser;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.QueueProblem;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Finds a job log, and reads it with the resources on which its jobs are to run. */
public final class LogReader {
  private static final List<Double> QUARTER_HALF_ALL = List.of(0.25, 0.5, 1.0);
  private static final Set<String> SCENARIO_ENDINGS = Set.of("xlsx", "xlsm", "json", "yaml", "yml");

  private final Function<Types, Log> parser;
  private final List<Double> defaultShares;
  private final Function<TableSpec, Optional<Table>> tables;
  private final Inputs inputs;

  private LogReader(
      Function<Types, Log> parser,
      List<Double> defaultShares,
      Function<TableSpec, Optional<Table>> tables,
      Inputs inputs) {
    this.parser = parser;
    this.defaultShares = defaultShares;
    this.tables = tables;
    this.inputs = inputs;
  }

  /** Returns a reader of a file in the Standard Workload Format, whatever its name. */
  public static LogReader ofSwf(Path file, Inputs inputs) {
    return swf(file, givenTables(inputs), inputs);
  }

  /** Returns a reader if the path is a log, and not a scenario that may hold one. */
  public static Optional<LogReader> ofFile(Path path, Inputs inputs) {
    if (isSwf(path)) {
      return Optional.of(ofSwf(path, inputs));
    } else if (!(Files.isRegularFile(path) || InputAccess.INSTANCE.isPipe(path))
        || SCENARIO_ENDINGS.contains(inputs.open(path).extension())) {
      return Optional.empty();
    }
    // A log serves as either table, so it goes by the name that a filter gives it.
    return SacctTable.recognise(
            Ledger.of(inputs).settings().filters("jobs").isEmpty() ? "requests" : "jobs",
            spec -> TableAccess.INSTANCE.header(path, spec, inputs),
            spec -> Table.open(path, spec, inputs),
            inputs)
        .map(sacct -> sacct(sacct, givenTables(inputs), inputs));
  }

  /**
   * Returns a reader if a scenario's table is a log. A log serves as either of {@code requests} and
   * {@code jobs}, so the other is looked at if the wanted one is missing.
   */
  public static Optional<LogReader> in(Scenario scenario, String wanted) {
    String other = wanted.equals("jobs") ? "requests" : "jobs";
    String table = TableAccess.INSTANCE.has(scenario, wanted) ? wanted : other;
    Inputs inputs = scenario.inputs();
    return scenario
        .fileOf(table)
        .filter(LogReader::isSwf)
        .map(file -> swf(file, scenario::optionalTable, inputs))
        .or(
            () ->
                SacctTable.recognise(
                        table,
                        spec -> TableAccess.INSTANCE.header(scenario, spec),
                        scenario::table,
                        inputs)
                    .map(sacct -> sacct(sacct, scenario::optionalTable, inputs)));
  }

  /** Reads the jobs alone, each sized by its processors. */
  public Log log() {
    return parser.apply(Types.PLAIN);
  }

  /** Reads the jobs as requests, for a replay. */
  public ProvisioningScenario requests(LogOptions options) {
    Optional<ProblemReader> site = site(options);
    Log log = parser.apply(site.map(ProblemReader::types).orElse(Types.PLAIN));
    List<Request> requests = log.requests(options.shares().orElse(defaultShares));
    ProvisioningScenario read =
        site.isPresent()
            ? site.get().around(requests, log.zone())
            : new ProvisioningScenario(
                ProvisioningProblem.of(partitions(log, options), requests), log.zone(), Map.of());
    return new ProvisioningScenario(
        read.problem(), read.zone(), read.units(), Optional.of(log.work()));
  }

  /** Reads the jobs for a queue. */
  public JobScenario jobs(LogOptions options) {
    Optional<ProblemReader> site = site(options);
    Optional<Table> failures = tables.apply(ProblemReader.FAILURES);
    if (failures.isPresent()) {
      throw failures
          .get()
          .error("queue does not take failures. Leave the table out, or use replay.");
    }
    for (String rule : List.of("booked", "max_moves", "splittable", "resources")) {
      if (inputs.overrides().column("requests", rule).isPresent()
          || inputs.overrides().column("jobs", rule).isPresent()) {
        throw new InputException("--column: jobs in a queue have no '" + rule + "'. Leave it out.");
      }
    }
    Log log = parser.apply(site.map(ProblemReader::types).orElse(Types.PLAIN));
    return new JobScenario(
        new QueueProblem(
            site.map(ProblemReader::readResources).orElseGet(() -> partitions(log, options)),
            log.jobs(options.shares().orElse(defaultShares))),
        log.zone(),
        site.map(ProblemReader::units).orElse(Map.of()));
  }

  private Optional<ProblemReader> site(LogOptions options) {
    Optional<Table> resources = tables.apply(ProblemReader.RESOURCES);
    if (resources.isPresent() && options.capacities().isPresent()) {
      throw new InputException("Give either --capacity or a table of resources.");
    }
    if (resources.isEmpty()) {
      for (TableSpec spec : List.of(ProblemReader.PRICES, ProblemReader.FAILURES)) {
        Optional<Table> table = tables.apply(spec);
        if (table.isPresent()) {
          throw table.get().error("this table needs a table of resources. Add one.");
        }
      }
    }
    return resources.map(
        table ->
            new ProblemReader(
                table,
                tables.apply(ProblemReader.PRICES),
                tables.apply(ProblemReader.FAILURES),
                inputs));
  }

  private List<Resource> partitions(Log log, LogOptions options) {
    List<Resource> partitions = new ArrayList<>();
    for (double capacity : options.capacities().orElseGet(() -> List.of(machine(log)))) {
      partitions.add(Resource.of("partition-" + (partitions.size() + 1), capacity));
    }
    return partitions;
  }

  private double machine(Log log) {
    if (log.processors().isPresent()) {
      return log.processors().getAsDouble();
    }
    double peak = log.peak();
    inputs.warn(
        "The log does not state the machine's size, so it is taken as "
            + Cells.text(peak)
            + ", the most that the jobs held at one time. Give --capacity or a table of resources.");
    return peak;
  }

  private static LogReader swf(
      Path file, Function<TableSpec, Optional<Table>> tables, Inputs inputs) {
    return new LogReader(
        types -> new SwfParser(inputs.open(file), inputs).parse(),
        QUARTER_HALF_ALL,
        tables,
        inputs);
  }

  /** A column that the user names as the levels is taken as it stands. */
  private static LogReader sacct(
      SacctTable sacct, Function<TableSpec, Optional<Table>> tables, Inputs inputs) {
    return new LogReader(
        types -> new SacctParser(sacct, types, inputs).parse(),
        sacct.hasChosenSize() ? List.of(1.0) : QUARTER_HALF_ALL,
        tables,
        inputs);
  }

  private static Function<TableSpec, Optional<Table>> givenTables(Inputs inputs) {
    return spec ->
        inputs.overrides().table(spec.name()).map(file -> Table.open(file, spec, inputs));
  }

  private static boolean isSwf(Path file) {
    return !Files.isDirectory(file) && InputFile.extension(file).equals("swf");
  }
}
