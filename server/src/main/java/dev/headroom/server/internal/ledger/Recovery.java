package dev.headroom.server.internal.ledger;

import dev.headroom.server.internal.controller.Change;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Applies the stored {@link Change changes} to a snapshot, in time linear in both. It works on the
 * documents alone, so the result does not depend on the release that runs it.
 */
final class Recovery {
  private final JsonNode state;

  /** The entries by name of each list that has been edited. */
  private final Map<String, Map<String, JsonNode>> lists = new HashMap<>();

  Recovery(JsonNode snapshot) {
    state = snapshot;
  }

  void apply(JsonNode change) {
    for (JsonNode edit : change) {
      String place = edit.required(1).asString();
      switch (edit.required(0).asString()) {
        case "set" -> {
          JsonPointer member = JsonPointer.compile(place);
          ((ObjectNode) state.requiredAt(member.head()))
              .set(member.last().getMatchingProperty(), edit.required(2));
        }
        case "put" -> {
          String key = edit.required(2).asString();
          entries(place, key).put(edit.required(3).required(key).asString(), edit.required(3));
        }
        case "remove" ->
            entries(place, edit.required(2).asString()).remove(edit.required(3).asString());
        default -> throw new IllegalArgumentException("The edit " + edit + " is unknown.");
      }
    }
  }

  private Map<String, JsonNode> entries(String list, String key) {
    return lists.computeIfAbsent(
        list,
        unused -> {
          Map<String, JsonNode> byName = new LinkedHashMap<>();
          state
              .requiredAt(list)
              .forEach(entry -> byName.put(entry.required(key).asString(), entry));
          return byName;
        });
  }

  /** Returns the state after the changes so far. */
  JsonNode state() {
    lists.forEach(
        (list, entries) ->
            ((ArrayNode) state.requiredAt(list)).removeAll().addAll(entries.values()));
    return state;
  }
}
