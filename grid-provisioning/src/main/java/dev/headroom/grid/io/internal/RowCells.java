package dev.headroom.grid.io.internal;

import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.frontend.table.Row;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/** Reads the rows of the tables {@code resources} and {@code requests}. */
final class RowCells {
  private final AmountCells amounts;
  private final TimeCells times;

  RowCells(AmountCells amounts, TimeCells times) {
    this.amounts = amounts;
    this.times = times;
  }

  Resource resource(Row row) {
    Resource resource =
        Resource.of(row.id("resource"), amounts.read(row, "capacity"))
            .withLabels(row.list("labels").stream().filter(label -> !label.isBlank()).toList());
    return row.has("price") ? resource.withPrice(amounts.price(row, "price")) : resource;
  }

  /** Reads a request without its worker. Only a live controller allows one that has no end. */
  Request request(Row row, Set<String> namesAndLabels, boolean mayLackEnd) {
    String name = row.id("request");
    double start = times.read(row, "start");
    double end = mayLackEnd && !row.has("end") ? Request.NO_END : times.read(row, "end");
    double booked = row.has("booked") ? times.read(row, "booked") : start;
    if (row.sound() && end <= start) {
      row.reject("end", "is not after the start. Give a later end.");
    } else if (row.sound() && booked > start) {
      row.reject("booked", "is after the start. Book no later than that.");
    }
    List<Amount> levels = amounts.levels(row, "levels");
    OptionalInt maxMoves =
        row.has("max_moves") ? OptionalInt.of(row.count("max_moves")) : OptionalInt.empty();
    boolean splittable = row.has("splittable") && row.flag("splittable");
    List<String> allowed =
        row.has("resources") ? row.references("resources", namesAndLabels, "resource") : List.of();
    return row.sound()
        ? new Request(name, start, end, levels, booked, maxMoves, splittable, allowed)
        : Request.of(name, 0, 1, 1);
  }

  Request withWorker(Row row, Request request) {
    if (!row.has("worker")) {
      return request;
    }
    Amount worker = amounts.read(row, "worker");
    if (row.sound() && !request.splittable()) {
      row.reject("worker", "is given for a request that is not splittable. Set splittable to yes.");
    }
    try {
      return row.sound() ? request.withWorker(worker) : request;
    } catch (InvalidProblemException notWhole) {
      row.reject(
          "worker",
          "does not divide every level. Make each level a whole number of workers, in all types.");
      return request;
    }
  }
}
