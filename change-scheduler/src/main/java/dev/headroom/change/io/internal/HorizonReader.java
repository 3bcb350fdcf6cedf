package dev.headroom.change.io.internal;

import dev.headroom.change.model.Interval;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.TableSpec;
import java.util.List;
import java.util.Optional;

/** Reads the time to plan from a scenario, so that a command line need not repeat it. */
public final class HorizonReader {
  private static final TableSpec HORIZON = TableSpec.of("horizon", "from", "to");

  private HorizonReader() {}

  /** Returns the horizon. A table that does not give exactly one is left out with a warning. */
  public static Optional<Interval> read(Scenario scenario) {
    Tolerance tolerance = new Tolerance(scenario);
    List<Interval> rows =
        tolerance.rows(
            HORIZON, row -> new Interval(row.instant("from"), tolerance.closingTime(row, "to")));
    if (rows.size() > 1) {
      scenario
          .inputs()
          .warn("The table 'horizon' is not read, as it has " + rows.size() + " rows. Keep one.");
      return Optional.empty();
    }
    return rows.stream().findFirst();
  }
}
