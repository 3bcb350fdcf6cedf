package dev.headroom.server.internal.controller;

import dev.headroom.frontend.document.Node;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.TableSpec;
import java.net.URL;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * How an engine's controllers are made and called. The routes and their part of the OpenAPI
 * document follow from it.
 *
 * @param tables the tables of a scenario that a new controller reads
 * @param options the names of its options, as on the command line without the dashes
 * @param create makes a controller from those tables, and a row that has a column for each option
 * @param resume makes a controller from a {@linkplain LiveController#state state}, which an earlier
 *     release may have written
 * @param calls the library's calls
 * @param schemas a resource with JSON Schemas by name: {@code ENGINE.Answer} for the answers,
 *     {@code ENGINE.Holdings} for what a controller holds, and any that these refer to
 * @param <C> the controller
 */
public record ControllerKind<C extends LiveController>(
    List<TableSpec> tables,
    List<String> options,
    BiFunction<Scenario, Body, C> create,
    Function<Node, C> resume,
    List<Call<C>> calls,
    URL schemas) {

  /** Returns the names of its tables. */
  public List<String> tableNames() {
    return tables.stream().map(TableSpec::name).toList();
  }
}
