package dev.headroom.server.internal.ledger;

import dev.headroom.frontend.value.Cells;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Turns an engine's documents into JSON. Numbers read back unchanged. */
final class Trees {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private Trees() {}

  /** Returns a map as an object, without the members that are empty or not finite. */
  static ObjectNode object(Map<?, ?> members) {
    ObjectNode object = NODES.objectNode();
    members.forEach(
        (name, member) -> {
          JsonNode value = of(member);
          if (!value.isNull()) {
            object.set(Cells.text(name), value);
          }
        });
    return object;
  }

  static JsonNode of(@Nullable Object wrapped) {
    Object value = Cells.unwrap(wrapped);
    if (value == null) {
      return NODES.nullNode();
    } else if (value instanceof Map<?, ?> members) {
      return object(members);
    } else if (value instanceof Collection<?> items) {
      ArrayNode array = NODES.arrayNode(items.size());
      items.forEach(item -> array.add(of(item)));
      return array;
    } else if (value instanceof Long whole) {
      return NODES.numberNode(whole.longValue());
    } else if (value instanceof Number number) {
      return number(number.doubleValue());
    } else if (value instanceof Boolean flag) {
      return NODES.booleanNode(flag);
    }
    return NODES.stringNode(Cells.text(value));
  }

  private static JsonNode number(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 0x1p53) {
      return NODES.numberNode((long) value);
    }
    return Double.isFinite(value) ? NODES.numberNode(value) : NODES.nullNode();
  }
}
