package dev.headroom.frontend.document;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Choices;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A value in a JSON or YAML document. Asking for what it is not throws an {@link InputException}
 * with the file, line and key. Scalars keep their text, so 007 and 1.10 lose nothing.
 */
public final class Node {
  private final Path file;
  private final int line;
  private final String key;
  private final @Nullable String scalar;
  private final @Nullable List<Node> items;
  private final @Nullable Map<String, Node> fields;

  Node(
      Path file,
      int line,
      String key,
      @Nullable String scalar,
      @Nullable List<Node> items,
      @Nullable Map<String, Node> fields) {
    this.file = file;
    this.line = line;
    this.key = key;
    this.scalar = scalar;
    this.items = items;
    this.fields = fields;
  }

  /** Returns the line on which this value begins. */
  public int line() {
    return line;
  }

  /** Returns whether this is a list. */
  public boolean isList() {
    return items != null;
  }

  /** Returns whether this is a mapping. */
  public boolean isMapping() {
    return fields != null;
  }

  /** Returns whether this is null. */
  public boolean isNull() {
    return scalar == null && items == null && fields == null;
  }

  /** Returns this list's items. */
  public List<Node> items() {
    if (items == null) {
      throw expected("a list");
    }
    return Collections.unmodifiableList(items);
  }

  /** Returns the items of the list under a key, or none if the key is missing. */
  public List<Node> items(String name) {
    return find(name).map(Node::items).orElse(List.of());
  }

  /** Returns this mapping's values by key, in the file's order. */
  public Map<String, Node> fields() {
    if (fields == null) {
      throw expected("a mapping of keys to values");
    }
    return Collections.unmodifiableMap(fields);
  }

  /** Returns the value at a path of keys, unless one of them is missing or null. */
  public Optional<Node> find(String... names) {
    Node node = this;
    for (String name : names) {
      node = node.fields().get(name);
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
