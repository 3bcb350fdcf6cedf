package dev.headroom.server.internal.ledger;

import dev.headroom.frontend.document.Node;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.server.internal.controller.Body;
import dev.headroom.server.internal.controller.Call;
import dev.headroom.server.internal.controller.Change;
import dev.headroom.server.internal.controller.ControllerKind;
import dev.headroom.server.internal.controller.LiveController;
import dev.headroom.server.internal.controller.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A controller that puts things at random places, so that no decision can be made twice alike. */
final class Shelf implements LiveController {
  private static final TableSpec THING = TableSpec.of("things", "thing").withOptional("note");

  static final Call<Shelf> PUT = Call.growing("put", "", Shelf::put, THING);
  static final Call<Shelf> TAKE = Call.deciding("take", "", Shelf::take, THING);
  static final Call<Shelf> TOPPLE = Call.deciding("topple", "", Shelf::topple, THING);
  static final ControllerKind<Shelf> KIND =
      new ControllerKind<>(
          List.of(),
          List.of(),
          (scenario, options) -> new Shelf(),
          Shelf::resume,
          List.of(PUT, TAKE, TOPPLE),
          Description.class.getResource("openapi.json"));

  final List<Map<String, String>> things = new ArrayList<>();

  private static Shelf resume(Node state) {
    Shelf shelf = new Shelf();
    for (Node each : state.items("things")) {
      shelf.things.add(
          Map.of("thing", each.get("thing").text(), "place", each.get("place").text()));
    }
    return shelf;
  }

  private Reply put(Body body) {
    Map<String, String> thing =
        Map.of("thing", body.read(row -> row.text("thing")), "place", UUID.randomUUID().toString());
    things.add(thing);
    return new Reply(Map.copyOf(thing), Change.edits().put("/things", "thing", thing));
  }

  private Reply take(Body body) {
    String name = body.read(row -> row.text("thing"));
    things.removeIf(each -> each.get("thing").equals(name));
    return new Reply(Map.of(), Change.edits().remove("/things", "thing", name));
  }

  private Reply topple(Body unused) {
    things.clear();
    throw new IllegalStateException("A bug, on purpose.");
  }

  @Override
  public Map<String, Object> state() {
    return Map.of("things", things);
  }

  @Override
  public Map<String, Object> holdings() {
    return state();
  }

  @Override
  public int size() {
    return things.size();
  }
}
