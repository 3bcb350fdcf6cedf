package dev.headroom.service.internal.solver.joint;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.headroom.common.ortools.OrTools;
import dev.headroom.common.solve.Meter;
import dev.headroom.service.internal.solver.graph.Walk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves the linear relaxation over walks by column generation (Dantzig and Wolfe, 1960), with
 * GLOP.
 *
 * <p>The restricted master problem has a column for each known walk, a row for each demand, and a
 * row for each resource in each period. Its duals price the resources, and a demand's cheapest walk
 * joins it if that walk's reduced profit is positive. A round costs one warm-started simplex solve
 * and one search for each demand, and gives a valid Lagrangian bound.
 */
final class ColumnGeneration implements AutoCloseable {

  /**
   * Cuts off the slow tail of convergence. More rounds tighten the bound a little, at one simplex
   * solve each.
   */
  private static final int MOST_ROUNDS = 60;

  /**
   * The relative gap at which to stop, for each demand in the batch: a small batch is solved almost
   * exactly, and one of 3,000 demands to 0.03%. A wider gap saves rounds and loosens the bound.
   */
  private static final double GAP_PER_DEMAND = 1e-7;

  /**
   * Smaller shares and reduced profits count as 0. A lower value would add columns for the simplex
   * method's rounding errors, and a higher one would miss useful walks.
   */
  private static final double TOLERANCE = 1e-7;

  private final Batch batch;
  private final LagrangianRelaxation relaxation;
  private final MPSolver master = OrTools.glop();
  private final MPConstraint[] demandRows;
  private final MPConstraint[][] capacityRows;
  private final Map<Candidate, MPVariable> variables = new LinkedHashMap<>();

  /** Values in the master are divided by this, so that GLOP's tolerances suit any unit of value. */
  private final double meanValue;

  private List<Column> solution = List.of();

  ColumnGeneration(Batch batch, LagrangianRelaxation relaxation) {
    this.batch = batch;
    this.relaxation = relaxation;
    meanValue = IntStream.range(0, batch.size()).mapToDouble(batch::value).average().orElse(1);
    // Without presolve, each round starts from the last round's basis.
    master.setSolverSpecificParametersAsString("use_preprocessing: false");
    master.objective().setMaximization();
    demandRows = new MPConstraint[batch.size()];
    Arrays.setAll(demandRows, demand -> atMostOne());
    capacityRows = new MPConstraint[batch.periods][batch.topology.resources().count()];
    for (MPConstraint[] rows : capacityRows) {
      Arrays.setAll(rows, resource -> atMostOne());
    }
  }

  private MPConstraint atMostOne() {
    return master.makeConstraint(Double.NEGATIVE_INFINITY, 1);
  }

  /** Adds each demand's walk, if it has one and the master lacks it. */
  void offer(@Nullable Walk[] walks) {
    for (int demand = 0; demand < walks.length; demand++) {
      Walk walk = walks[demand];
      if (walk != null) {
        variables.computeIfAbsent(new Candidate(demand, walk), this::variable);
      }
    }
  }

  /** Adds the walks of a fractional plan. */
  void offer(List<Column> columns) {
    for (Column column : columns) {
      variables.computeIfAbsent(new Candidate(column.demand(), column.walk()), this::variable);
    }
  }

  private MPVariable variable(Candidate candidate) {
    int demand = candidate.demand();
    MPVariable variable = master.makeNumVar(0, Double.POSITIVE_INFINITY, "");
    master.objective().setCoefficient(variable, batch.value(demand) / meanValue);
    demandRows[demand].setCoefficient(variable, 1);
    Map<Integer, Double> shares = new LinkedHashMap<>();
    for (int move : candidate.walk().moves()) {
      shares.merge(batch.topology.resource(move), batch.share(demand, move), Double::sum);
    }
    for (int period = batch.first(demand); period < batch.end(demand); period++) {
      MPConstraint[] rows = capacityRows[period];
      shares.forEach((resource, share) -> rows[resource].setCoefficient(variable, share));
    }
    return variable;
  }

  /** Returns the columns in use in the last master that was solved, the largest share first. */
  List<Column> solve(Meter meter) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      if (OrTools.solve(master, meter) != MPSolver.ResultStatus.OPTIMAL || !extend(meter)) {
        break;
      }
    }
    return solution;
  }

  /** Reads the solved master, and returns whether it gained columns worth another round. */
  private boolean extend(Meter meter) {
    double objective = master.objective().value() * meanValue;
    solution = columnsInUse();
    double[][] price = new double[batch.periods][];
    Arrays.setAll(price, period -> duals(capacityRows[period]));
    double[] profits = duals(demandRows);
    Prices prices = new Prices(batch, price, 0);
    @Nullable Walk[] walks = relaxation.solveSubproblems(prices, meter);
    if (relaxation.bound() - objective <= GAP_PER_DEMAND * batch.size() * objective) {
      return false;
    }
    for (int demand = 0; demand < walks.length; demand++) {
      Walk walk = walks[demand];
      if (walk != null
          && batch.value(demand) - prices.cost(demand, walk) - profits[demand]
              <= TOLERANCE * meanValue) {
        walks[demand] = null;
      }
    }
    int known = variables.size();
    offer(walks);
    return variables.size() > known;
  }

  private double[] duals(MPConstraint[] rows) {
    return Arrays.stream(rows)
        .mapToDouble(row -> Math.max(0, row.dualValue()) * meanValue)
        .toArray();
  }

  private List<Column> columnsInUse() {
    List<Column> columns = new ArrayList<>();
    variables.forEach(
        (candidate, variable) -> {
          double share = variable.solutionValue();
          if (share > TOLERANCE) {
            columns.add(new Column(candidate.demand(), candidate.walk(), share));
          }
        });
    columns.sort(Comparator.comparingDouble(column -> -column.share()));
    return columns;
  }

  @Override
  public void close() {
    master.delete();
  }
}
