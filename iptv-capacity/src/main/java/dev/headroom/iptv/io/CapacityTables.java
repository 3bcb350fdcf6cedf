package dev.headroom.iptv.io;

import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.iptv.io.internal.PlanReader;
import dev.headroom.iptv.io.internal.PlanWriter;
import dev.headroom.iptv.io.internal.ProblemReader;
import dev.headroom.iptv.io.internal.ProblemWriter;
import dev.headroom.iptv.model.CapacityOptions;
import dev.headroom.iptv.model.CapacityPlan;
import dev.headroom.iptv.model.CapacityProblem;
import java.util.List;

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
    return ProblemWriter.tables(problem);
  }

  /** Returns the tables {@code servers}, {@code served} and {@code windows}. */
  public static List<OutputTable> planTables(CapacityProblem problem, CapacityPlan plan) {
    return planTables(problem, CapacityOptions.defaults(), plan);
  }

  /** Returns a plan's tables. With a start lag, {@code servers} also says how many are starting. */
  public static List<OutputTable> planTables(
      CapacityProblem problem, CapacityOptions options, CapacityPlan plan) {
    return PlanWriter.tables(problem, options.terms(), plan);
  }
}
