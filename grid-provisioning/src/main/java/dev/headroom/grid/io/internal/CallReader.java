package dev.headroom.grid.io.internal;

import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Table;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.Price;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import dev.headroom.grid.model.Submission;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Reads the rows of one call on a live controller, in the notation that it has so far. */
public final class CallReader {
  private final AmountCells amounts;
  private final TimeCells times = new TimeCells();
  private final RowCells rows;

  /** Takes the types that the resources have. */
  public CallReader(Collection<String> types, Notation notation) {
    amounts = new AmountCells(types, notation.units());
    rows = new RowCells(amounts, times);
    if (notation.timed()) {
      times.expect(notation.zone());
    }
  }

  /** Returns a reader that also knows the new types in a table of resources, in their units. */
  public static CallReader forResources(Table resources, Set<String> types, Notation notation) {
    AmountCells theirs = new AmountCells(resources, "capacity");
    Set<String> all = new TreeSet<>(types);
    Map<String, String> units = new HashMap<>(notation.units());
    if (types.isEmpty()
        || !(types.contains(Amount.PLAIN) || theirs.types().contains(Amount.PLAIN))) {
      all.addAll(theirs.types());
      theirs
          .units()
          .forEach(
              (type, unit) -> {
                if (!types.contains(type)) {
                  units.put(type, unit);
                }
              });
    }
    return new CallReader(all, new Notation(units, notation.timed(), notation.zone()));
  }

  /** Returns the notation, with all that this call's rows have settled. */
  public Notation notation() {
    return new Notation(amounts.units(), times.decided(), times.zone());
  }

  /** Reads a time, unless the cell is empty. */
  public Optional<Double> time(Row row, String column) {
    return row.optional(column, times::read);
  }

  /** Reads an amount. */
  public Amount amount(Row row, String column) {
    return amounts.read(row, column);
  }

  /** Reads a row of {@code resources}. */
  public Resource resource(Row row) {
    return rows.resource(row);
  }

  /** Reads a row of {@code requests}, whose end may be empty. */
  public Request request(Row row, Set<String> namesAndLabels) {
    return rows.withWorker(row, rows.request(row, namesAndLabels, true));
  }

  /** Reads a request's price for all resources and levels. */
  public Price flatPrice(Row row, String request) {
    return new Price(request, Optional.empty(), Optional.empty(), amounts.price(row, "price"));
  }

  /** Reads a row of {@code prices} for a request. */
  public Price price(Row row, String request, Set<String> resources) {
    if (row.has("request") && !row.cell("request").equals(request)) {
      row.reject("request", "is not the request of this call. Give only its own prices.");
    }
    return new Price(
        request,
        row.optional("resource", (same, column) -> row.reference(column, resources, "resource")),
        row.optional("level", amounts::read),
        amounts.price(row, "price"));
  }

  /**
   * Reads a row of {@code jobs}, which is in this table and is submitted at this time. As in a
   * replay, its run time counts only as the estimate of a job that has a deadline and no other.
   */
  public Submission submission(Table table, Row row, double submitted) {
    JobCells cells = new JobCells(table, amounts, times);
    Submission job = cells.submission(row, submitted);
    return job.deadline().isPresent() && job.estimate().isEmpty() && row.has("run_time")
        ? job.withEstimate(cells.duration(row, "run_time"))
        : job;
  }
}
