package dev.headroom.server.internal.ledger;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.server.internal.controller.ControllerKind;
import dev.headroom.server.internal.controller.LiveController;
import dev.headroom.server.internal.http.Bodies;
import dev.headroom.server.internal.http.Problem;
import dev.headroom.server.internal.store.TableFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What the body of a PUT defines: {@code scenario} and {@code options}, or else a saved {@code
 * state}.
 *
 * @param controller the new controller
 * @param warnings what was not read, or was read by a rule that the client may not expect
 */
record Definition<C extends LiveController>(C controller, List<String> warnings) {

  /** Reads a body, with the help of a folder that does not exist yet. */
  static <C extends LiveController> Definition<C> read(
      ControllerKind<C> kind, ObjectNode body, Path scratch) throws IOException {
    if (body.size() == 1 && body.has("state")) {
      return new Definition<>(Ledger.resume(kind, body.get("state")), List.of());
    }
    if (!(body.path("scenario") instanceof ObjectNode scenario)
        || !Set.of("scenario", "options").containsAll(body.propertyNames())) {
      throw new Problem(
          400,
          "The body does not define a controller.",
          "Give {\"scenario\": {TABLE: ROWS}, \"options\": {...}} with the tables "
              + String.join(", ", kind.tableNames())
              + ", or only {\"state\": ...} with a saved state.");
    }
    JsonBody options = options(kind, body.path("options"));
    Inputs inputs = options.inputs();
    TableFiles.write(tablesRead(kind, scenario, inputs), scratch);
    Scenario tables = Scenario.open(scratch, inputs);
    C controller = kind.create().apply(tables, options);
    for (TableSpec spec : kind.tables()) {
      for (String other : tables.table(spec).otherColumns()) {
        inputs.warn(
            "The column " + InputException.quote(other) + " of " + spec.name() + " is not read.");
      }
    }
    return new Definition<>(
        controller,
        inputs.warnings().stream()
            .map(each -> Refusals.withoutOptions(each).replace(scratch + File.separator, ""))
            .toList());
  }

  /** Only the controller's own tables become files, so that none can name a file or an option. */
  private static ObjectNode tablesRead(ControllerKind<?> kind, ObjectNode scenario, Inputs inputs) {
    List<String> wanted = kind.tableNames().stream().map(Spelling::fold).toList();
    ObjectNode tables = Bodies.MAPPER.createObjectNode();
    scenario.forEachEntry(
        (name, rows) -> {
          if (wanted.contains(Spelling.fold(name))) {
            tables.set(name, rows);
          } else if (!rows.isArray() || !rows.isEmpty()) {
            inputs.warn(
                "The table "
                    + InputException.quote(name)
                    + " is not read. A controller starts from "
                    + String.join(", ", kind.tableNames())
                    + ", and takes the rest as calls.");
          }
        });
    List<String> missing = new ArrayList<>();
    for (TableSpec spec : kind.tables()) {
      if (tables.propertyNames().stream()
          .map(Spelling::fold)
          .noneMatch(Spelling.fold(spec.name())::equals)) {
        missing.add(
            "the table '"
                + spec.name()
                + "' is missing. Add it to the scenario, with the columns "
                + String.join(", ", spec.required())
                + ".");
      }
    }
    if (!missing.isEmpty()) {
      throw new InputException(String.join("\n", missing));
    }
    return tables;
  }

  private static JsonBody options(ControllerKind<?> kind, JsonNode given) {
    if (!given.isObject() && !given.isMissingNode() && !given.isNull()) {
      throw new Problem(400, "The options are not an object.", "Give {NAME: VALUE}.");
    }
    List<String> known = kind.options().stream().map(Spelling::fold).toList();
    for (String name : given.propertyNames()) {
      if (!known.contains(Spelling.fold(name))) {
        throw new Problem(
            400,
            "A controller has no option " + InputException.quote(name) + ".",
            Spelling.advice(name, kind.options()));
      }
    }
    return new JsonBody(
        given instanceof ObjectNode row ? row : Bodies.MAPPER.createObjectNode(),
        List.of(new TableSpec("options", List.of(), kind.options())),
        List.of());
  }
}
