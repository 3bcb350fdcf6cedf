package dev.headroom.service.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What the readers of all topology formats find, as text, before anything is filled in. */
final class RawTopology {
  /**
   * A node, link or demand.
   *
   * @param line where it is in the file
   * @param fields its attributes, by lower-case name. Nodes have {@code id}, and the others {@code
   *     source} and {@code target}
   */
  record Item(long line, Map<String, String> fields) {
    static Item at(long line) {
      return new Item(line, new HashMap<>());
    }

    Item with(String name, String value) {
      if (!value.isBlank()) {
        fields.put(name.toLowerCase(Locale.ROOT), value.strip());
      }
      return this;
    }

    /** Returns the first of these attributes that it has. */
    Optional<String> first(String... names) {
      return Stream.of(names).map(fields::get).filter(Objects::nonNull).findFirst();
    }
  }

  /** A link's or demand's own name, in formats that give one. */
  static final String NAME = "@name";

  /** A link's capacity modules that could be installed, with spaces between them. */
  static final String MODULES = "@modules";

  /** Coordinates that are degrees only if all of them can be. */
  static final String X = "@x";

  static final String Y = "@y";

  final List<Item> nodes = new ArrayList<>();
  final List<Item> links = new ArrayList<>();
  final List<Item> demands = new ArrayList<>();
  final Set<String> notes = new LinkedHashSet<>();
  boolean directed;

  void noteUnusedPathLimits() {
    notes.add("Limits on the demands' paths were left out. Use max_delay in the requests table.");
  }
}
