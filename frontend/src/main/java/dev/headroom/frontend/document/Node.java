package dev.headroom.frontend.document;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Choices;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A value in a JSON or YAML document. Asking for what it is not throws an {@link InputException}
 * with the file, line and key. Scalars keep their text, so 007 and 1.10 lose nothing.
 */
public final class Node {
  private static final int SEARCHED_IN_ORDER = 16;

  private enum Kind {
    SCALAR,
    LIST,
    MAPPING
  }

  private final Path file;
  private final int line;
  private final String key;
  private final Kind kind;
  private final @Nullable String scalar;

  /** A mapping's values know their keys, which saves a map for each of a million rows. */
  private final List<Node> children;

  private Node(
      Path file, int line, String key, Kind kind, @Nullable String scalar, List<Node> children) {
    this.file = file;
    this.line = line;
    this.key = key;
    this.kind = kind;
    this.scalar = scalar;
    this.children = List.copyOf(children);
  }

  static Node scalar(Path file, int line, String key, @Nullable String text) {
    return new Node(file, line, key, Kind.SCALAR, text, List.of());
  }

  static Node list(Path file, int line, String key, List<Node> items) {
    return new Node(file, line, key, Kind.LIST, null, items);
  }

  /** Refuses a repeated key. */
  static Node mapping(Path file, int line, String key, List<Node> values) {
    Set<String> keys = values.size() > SEARCHED_IN_ORDER ? new HashSet<>() : null;
    for (int i = 0; i < values.size(); i++) {
      Node value = values.get(i);
      if (keys != null ? !keys.add(value.key) : under(values, value.key) != value) {
        throw value.error(
            "the key " + InputException.quote(value.key) + " occurs twice. Keep one.");
      }
    }
    return new Node(file, line, key, Kind.MAPPING, null, values);
  }

  private static @Nullable Node under(List<Node> values, String key) {
    for (int i = 0; i < values.size(); i++) {
      if (values.get(i).key.equals(key)) {
        return values.get(i);
      }
    }
    return null;
  }

  Node withKey(String otherKey) {
    return new Node(file, line, otherKey, kind, scalar, children);
  }

  /** Returns the key that this value, or the list that it is in, stands under. */
  public String key() {
    return key;
  }

  /** Returns the line on which this value begins. */
  public int line() {
    return line;
  }

  /** Returns whether this is a list. */
  public boolean isList() {
    return kind == Kind.LIST;
  }

  /** Returns whether this is a mapping. */
  public boolean isMapping() {
    return kind == Kind.MAPPING;
  }

  /** Returns whether this is null. */
  public boolean isNull() {
    return kind == Kind.SCALAR && scalar == null;
  }

  /** Returns this list's items. */
  public List<Node> items() {
    if (!isList()) {
      throw expected("a list");
    }
    return children;
  }

  /** Returns the items of the list under a key, or none if the key is missing. */
  public List<Node> items(String name) {
    return find(name).map(Node::items).orElse(List.of());
  }

  /** Returns this mapping's values by key, in the file's order. */
  public Map<String, Node> fields() {
    Map<String, Node> fields = new LinkedHashMap<>();
    values().forEach(value -> fields.put(value.key, value));
    return Collections.unmodifiableMap(fields);
  }

  /** Returns this mapping's values, in the file's order. */
  public List<Node> values() {
    if (!isMapping()) {
      throw expected("a mapping of keys to values");
    }
    return children;
  }

  /** Returns the value at a path of keys, unless one of them is missing or null. */
  public Optional<Node> find(String... names) {
    Node node = this;
    for (String name : names) {
      node = under(node.values(), name);
      if (node == null || node.isNull()) {
        return Optional.empty();
      }
    }
    return Optional.of(node);
  }

  /** Returns the value under a key that must be there. */
  public Node get(String name) {
    return find(name).orElseThrow(() -> error("the key '" + name + "' is missing. Add it."));
  }

  /** Returns this scalar's text. */
  public String text() {
    if (scalar == null) {
      throw expected("a single value");
    }
    return scalar;
  }

  /** Returns this scalar as a finite number. */
  public double number() {
    double number = decimal("a number").doubleValue();
    if (!Double.isFinite(number)) {
      throw expected("a finite number");
    }
    return number;
  }

  /** Returns this scalar as a whole number. */
  public long wholeNumber() {
    try {
      return decimal("a whole number").longValueExact();
    } catch (ArithmeticException e) {
      throw expected("a whole number");
    }
  }

  /** Returns this scalar as true or false. */
  public boolean flag() {
    if (!text().equals("true") && !text().equals("false")) {
      throw expected("true or false");
    }
    return text().equals("true");
  }

  /** Returns the constant that this scalar names, in any case and with hyphens or underscores. */
  public <E extends Enum<E>> E choice(Class<E> type) {
    try {
      return Choices.parse(text(), type);
    } catch (BadValue e) {
      throw error(e.about(text()));
    }
  }

  /** Returns an error at this value. The problem ends with its remedy. */
  public InputException error(String problem) {
    return new InputException(
        file + ", line " + line + (key.isEmpty() ? "" : ", key " + key) + ": " + problem);
  }

  private BigDecimal decimal(String wanted) {
    try {
      return new BigDecimal(text().strip());
    } catch (NumberFormatException e) {
      throw expected(wanted);
    }
  }

  private InputException expected(String wanted) {
    String found =
        scalar != null
            ? InputException.quote(scalar)
            : isList() ? "a list" : isMapping() ? "a mapping" : "nothing";
    return error("found " + found + ". Give " + wanted + ".");
  }
}
