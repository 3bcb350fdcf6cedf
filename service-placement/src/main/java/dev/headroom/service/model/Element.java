package dev.headroom.service.model;

import dev.headroom.common.solve.Require;
import java.util.Locale;

/**
 * A link or a node, by name.
 *
 * @param kind which of the two it is
 * @param name its name
 */
public record Element(Kind kind, String name) {
  /** The parts of a network that can fill up or fail. */
  public enum Kind {
    /** A link, in both directions. */
    LINK,
    /** A node. */
    NODE;

    /** Returns the name used in files and messages. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Refuses a blank name. */
  public Element {
    Require.name(name, kind.label());
  }

  /** Returns the link of this name. */
  public static Element link(String name) {
    return new Element(Kind.LINK, name);
  }

  /** Returns the node of this name. */
  public static Element node(String name) {
    return new Element(Kind.NODE, name);
  }

  @Override
  public String toString() {
    return kind.label() + " '" + name + "'";
  }
}
