package dev.headroom.grid.io.internal;

import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.frontend.table.Measure;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.frontend.value.Dimension;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.Job;
import dev.headroom.grid.model.Submission;
import java.util.List;
import java.util.OptionalDouble;

/** Reads the rows of the table {@code jobs}. */
final class JobCells {
  static final TableSpec JOBS =
      TableSpec.of("jobs", "job", "submit", "levels", "run_time")
          .withOptional("speeds", "estimate", "deadline", "owner");

  private static final Job STAND_IN = new Job(Submission.of("job", 1), 0, 1);

  private final AmountCells amounts;
  private final TimeCells times;
  private final Measure seconds = Measure.of("time", Dimension.TIME).in("s");
  private final Measure speed = Measure.of("speed");

  JobCells(Table table, AmountCells amounts, TimeCells times) {
    if (table.has("speeds")) {
      speed.with(table, "speeds");
    }
    this.amounts = amounts;
    this.times = times;
  }

  Job read(Row row) {
    double submit = times.read(row, "submit");
    double runTime = duration(row, "run_time");
    Submission job = submission(row, submit);
    return row.sound() ? new Job(job, submit, runTime) : STAND_IN;
  }

  /** Reads what is known of a job when it is submitted. */
  Submission submission(Row row, double submit) {
    String name = row.id("job");
    List<Amount> levels = amounts.levels(row, "levels");
    List<Double> speeds =
        row.list("speeds").stream().map(part -> row.amount("speeds", part, speed)).toList();
    OptionalDouble estimate =
        row.has("estimate") ? OptionalDouble.of(duration(row, "estimate")) : OptionalDouble.empty();
    OptionalDouble deadline =
        row.has("deadline")
            ? OptionalDouble.of(times.read(row, "deadline"))
            : OptionalDouble.empty();
    if (row.sound() && deadline.isPresent() && deadline.getAsDouble() <= submit) {
      row.reject("deadline", "is not after submit. Give the time by which the job must end.");
    }
    if (row.sound()) {
      try {
        return new Submission(name, levels, speeds, estimate, deadline, row.cell("owner"));
      } catch (InvalidProblemException senseless) {
        row.reject(String.valueOf(senseless.getMessage()));
      }
    }
    return STAND_IN.submission();
  }

  double duration(Row row, String column) {
    double value =
        row.cell(column).contains(":")
            ? row.duration(column).toNanos() / 1e9
            : row.amount(column, seconds);
    if (row.sound() && value <= 0) {
      row.reject(column, "is no time at all. Give more than 0 seconds.");
    }
    return value;
  }
}
