package dev.headroom.common.mwis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The linear relaxation: the most weight with at most 1 in each of some cliques.
 *
 * <p>It is solved by the dual simplex method on a dense tableau, with Devex pricing and a ratio
 * test that flips bounds. A pivot is O(vertices × cliques). Every variable, slacks too, lies
 * between 0 and 1, so any basis is dual feasible, and a search can fix and free vertices and add
 * and drop cliques without starting again. Rounding errors cost only time, as {@link #bound}
 * recomputes its figure from the cliques themselves.
 */
final class CliqueProgram {
  private static final double FEASIBILITY = 1e-7;
  private static final double LEAST_PIVOT = 1e-7;
  private static final double NOISE = 1e-12;
  private static final double MOST_DEVEX_WEIGHT = 1e6;
  private static final int[] NO_CLIQUE = {};

  /** A vertex's share, or a clique's slack. */
  private static final class Variable {
    final int[] clique;
    double lower;
    double upper = 1;
    double value;
    int column = -1;

    /** While basic: how much it falls as each column's variable rises. */
    double[] row = {};

    double devexWeight = 1;

    Variable(int[] clique) {
      this.clique = clique;
    }

    double violation() {
      return Math.max(lower - value, value - upper);
    }
  }

  private final double[] objective;
  private final Variable[] vertices;
  private final Variable[] nonbasic;
  private final List<Variable> basic = new ArrayList<>();
  private final double[] profit;
  private final int[] candidates;
  private final double[] ratios;
  private long work;

  CliqueProgram(double[] objective) {
    this.objective = objective;
    this.vertices =
        IntStream.range(0, objective.length)
            .mapToObj(vertex -> new Variable(NO_CLIQUE))
            .toArray(Variable[]::new);
    this.nonbasic = new Variable[objective.length];
    this.profit = new double[objective.length];
    this.candidates = new int[objective.length];
    this.ratios = new double[objective.length];
    clear();
  }

  /** Drops all cliques, and with them all rounding errors. */
  void clear() {
    basic.clear();
    for (int vertex = 0; vertex < vertices.length; vertex++) {
      nonbasic[vertex] = vertices[vertex];
      vertices[vertex].column = vertex;
      vertices[vertex].value = vertices[vertex].upper;
      profit[vertex] = objective[vertex];
    }
  }

  int cliques() {
    return basic.size();
  }

  double value(int vertex) {
    return vertices[vertex].value;
  }

  boolean isFree(int vertex) {
    return vertices[vertex].lower < vertices[vertex].upper;
  }

  /** Returns the work since the last call. */
  long takeWork() {
    long done = work;
    work = 0;
    return done;
  }

  void setBounds(int vertex, double lower, double upper) {
    Variable variable = vertices[vertex];
    variable.lower = lower;
    variable.upper = upper;
    if (variable.column >= 0) {
      move(variable.column, (profit[variable.column] > 0 ? upper : lower) - variable.value);
    }
  }

  void addClique(int[] clique) {
    Variable slack = new Variable(clique);
    slack.row = new double[vertices.length];
    slack.value = 1;
    for (int vertex : clique) {
      Variable member = vertices[vertex];
      slack.value -= member.value;
      if (member.column >= 0) {
        slack.row[member.column]++;
      } else {
        subtract(slack.row, 1, member.row);
      }
    }
    basic.add(slack);
    work += vertices.length;
  }

  /** Drops the cliques that have room to spare. */
  void dropLooseCliques() {
    basic.removeIf(variable -> variable.clique.length > 0 && variable.value > FEASIBILITY);
  }

  /**
   * Returns a bound on the weight, valid at any time.
   *
   * @param reduced receives each vertex's weight less the prices of its cliques
   */
  double bound(double[] weights, double[] reduced) {
    System.arraycopy(weights, 0, reduced, 0, weights.length);
    double total = 0;
    for (int column = 0; column < nonbasic.length; column++) {
      int[] clique = nonbasic[column].clique;
      if (clique.length > 0 && profit[column] < 0) {
        total -= profit[column];
        for (int vertex : clique) {
          reduced[vertex] += profit[column];
        }
        work += clique.length;
      }
    }
    double prices = total;
    for (int vertex = 0; vertex < vertices.length; vertex++) {
      Variable variable = vertices[vertex];
      total += reduced[vertex] * (reduced[vertex] > 0 ? variable.upper : variable.lower);
    }
    work += 6L * vertices.length;
    return total + NOISE * Math.max(prices, total);
  }

  /** Makes one pivot, or returns false if the solution is optimal. */
  boolean pivot() {
    int leaving = -1;
    double worst = 0;
    for (int row = 0; row < basic.size(); row++) {
      double violation = basic.get(row).violation();
      if (violation > FEASIBILITY && violation * violation > worst * basic.get(row).devexWeight) {
        worst = violation * violation / basic.get(row).devexWeight;
        leaving = row;
      }
    }
    work += 15L * basic.size() + 3L * vertices.length;
    if (leaving < 0) {
      return false;
    }
    int entering = chooseEntering(basic.get(leaving));
    if (entering < 0) {
      clear(); // the program is always feasible, so rounding errors have grown
    } else {
      exchange(leaving, entering);
    }
    return true;
  }

  /** Flips the columns that cost least while that is not enough, and returns the next one. */
  private int chooseEntering(Variable leaving) {
    double[] row = leaving.row;
    boolean tooLow = leaving.value < leaving.lower;
    int count = 0;
    for (int column = 0; column < row.length; column++) {
      if (Math.abs(row[column]) > LEAST_PIVOT) {
        Variable variable = nonbasic[column];
        boolean canFall = variable.value > variable.lower;
        if (variable.lower < variable.upper && (row[column] > 0 == canFall) == tooLow) {
          ratios[count] = (canFall ? profit[column] : -profit[column]) / Math.abs(row[column]);
          candidates[count++] = column;
        }
      }
    }
    for (; count > 0; count--) {
      int least = 0;
      for (int i = 1; i < count; i++) {
        least = ratios[i] < ratios[least] ? i : least;
      }
      work += 2L * count;
      int column = candidates[least];
      if (Math.abs(row[column]) >= leaving.violation() - FEASIBILITY / 2) {
        return column;
      }
      move(column, nonbasic[column].value > 0 ? -1 : 1);
      candidates[least] = candidates[count - 1];
      ratios[least] = ratios[count - 1];
    }
    return -1;
  }

  private void move(int column, double step) {
    if (step != 0) {
      nonbasic[column].value += step;
      for (Variable variable : basic) {
        variable.value -= variable.row[column] * step;
      }
      work += 3L * basic.size();
    }
  }

  private void exchange(int position, int column) {
    Variable leaving = basic.get(position);
    Variable entering = nonbasic[column];
    double[] row = leaving.row;
    double pivot = row[column];
    double reached = leaving.value < leaving.lower ? leaving.lower : leaving.upper;
    move(column, (leaving.value - reached) / pivot);
    leaving.value = reached;
    row[column] = 1;
    for (int other = 0; other < row.length; other++) {
      row[other] = Math.abs(row[other]) < NOISE ? 0 : row[other] / pivot;
    }
    double devexWeight = leaving.devexWeight / (pivot * pivot);
    for (Variable variable : basic) {
      if (variable != leaving) {
        double factor = eliminate(variable.row, column, row);
        variable.devexWeight = Math.max(variable.devexWeight, factor * factor * devexWeight);
      }
    }
    eliminate(profit, column, row);
    entering.row = row;
    entering.column = -1;
    entering.devexWeight = Math.max(1, devexWeight);
    leaving.column = column;
    basic.set(position, entering);
    nonbasic[column] = leaving;
    if (devexWeight > MOST_DEVEX_WEIGHT) {
      basic.forEach(variable -> variable.devexWeight = 1);
    }
  }

  private double eliminate(double[] row, int column, double[] pivotRow) {
    double factor = row[column];
    row[column] = 0;
    if (Math.abs(factor) > NOISE || row == profit) {
      subtract(row, factor, pivotRow);
    }
    return factor;
  }

  private void subtract(double[] row, double factor, double[] other) {
    for (int column = 0; column < row.length; column++) {
      row[column] -= factor * other[column];
    }
    work += 10 + row.length / 5;
  }
}
