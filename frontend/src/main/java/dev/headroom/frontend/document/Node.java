package dev.headroom.frontend.document;

import dev.headroom.frontend.document.Document.Kind;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Choices;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A value in a JSON or YAML document. Asking for what it is not throws an {@link InputException}
 * with the file, line and key. Scalars keep their text, so 007 and 1.10 lose nothing.
 */
public final class Node {
  private final Document document;
  final int index;

  Node(Document document, int index) {
    this.document = document;
    this.index = index;
  }

  private @Nullable Node under(String name) {
    for (Node value : values()) {
      if (value.key().equals(name)) {
        return value;
      }
    }
    return null;
  }

  /** Returns the key that this value, or the list that it is in, stands under. */
  public String key() {
    return document.key(index);
  }

  /** Returns the line on which this value begins. */
  public int line() {
    return document.line(index);
  }

  /** Returns whether this is a list. */
  public boolean isList() {
    return document.kind(index) == Kind.LIST;
  }

  /** Returns whether this is a mapping. */
  public boolean isMapping() {
    return document.kind(index) == Kind.MAPPING;
  }

  /** Returns whether this is null. */
  public boolean isNull() {
    return document.kind(index) == Kind.NULL;
  }

  /** Returns this list's items. */
  public List<Node> items() {
    if (!isList()) {
      throw expected("a list");
    }
    return document.members(index);
  }

  /** Returns the items of the list under a key, or none if the key is missing. */
  public List<Node> items(String name) {
    return find(name).map(Node::items).orElse(List.of());
  }

  /** Returns this mapping's values by key, in the file's order. */
  public Map<String, Node> fields() {
    Map<String, Node> fields = new LinkedHashMap<>();
    values().forEach(value -> fields.put(value.key(), value));
    return Collections.unmodifiableMap(fields);
  }

  /** Returns this mapping's values, in the file's order. */
  public List<Node> values() {
    if (!isMapping()) {
      throw expected("a mapping of keys to values");
    }
    return document.members(index);
  }

  /** Returns the value at a path of keys, unless one of them is missing or null. */
  public Optional<Node> find(String... names) {
    Node node = this;
    for (String name : names) {
      node = node.under(name);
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
    if (document.kind(index) != Kind.SCALAR) {
      throw expected("a single value");
    }
    return document.text(index);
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
        document.file()
            + ", line "
            + line()
            + (key().isEmpty() ? "" : ", key " + key())
            + ": "
            + problem);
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
        switch (document.kind(index)) {
          case NULL -> "nothing";
          case SCALAR -> InputException.quote(text());
          case LIST -> "a list";
          case MAPPING -> "a mapping";
        };
    return error("found " + found + ". Give " + wanted + ".");
  }
}
