package dev.headroom.service.io.internal.topology;

import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.internal.access.InputAccess;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.service.io.internal.topology.RawTopology.Item;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The attributes of a file's nodes, links or demands. It finds those that fill a column of the
 * scenario, as {@code --column} and {@code --unit} say, and remembers which were read.
 */
final class Attributes {
  /** How Python, R, igraph and Java write a value that is not there, or a list that is empty. */
  private static final Pattern MISSING =
      Pattern.compile("(?i)[+-]?nan|none|null|<?na>?|n/a|\\[]|\\(\\)");

  private static final Pattern UNLIMITED = Pattern.compile("(?i)\\+?inf(inity)?");

  /** An attribute, and the unit of its bare numbers. */
  private record Source(String attribute, String unit) {}

  private final InputFile file;
  private final String table;
  private final Map<String, String> formatUnits;
  private final Notes notes;
  private final Map<String, String> firstValues = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> read = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  Attributes(
      InputFile file,
      String table,
      List<Item> items,
      Map<String, String> formatUnits,
      Notes notes) {
    this.file = file;
    this.table = table;
    this.formatUnits = formatUnits;
    this.notes = notes;
    items.forEach(item -> item.fields().forEach(firstValues::putIfAbsent));
    read.addAll(List.of("id", "key", "source", "target"));
  }

  /** Returns whether {@code --column} says where a column comes from. */
  boolean isChosen(String column) {
    return InputAccess.INSTANCE.inputs(file).overrides().column(table, column).isPresent();
  }

  /** Returns the attributes of a column: the user's choice, or else those with the usual names. */
  List<String> names(String column, String... usual) {
    return chosen(column)
        .map(List::of)
        .orElseGet(() -> Stream.of(usual).flatMap(this::spellings).toList());
  }

  /** Punctuation does not count, since igraph and Gephi drop it from the keys of GML. */
  private Stream<String> spellings(String name) {
    if (firstValues.containsKey(name) || name.startsWith("@")) {
      return Stream.of(name);
    }
    return own().filter(each -> Spelling.fold(each).equals(Spelling.fold(name)));
  }

  private Stream<String> own() {
    return firstValues.keySet().stream().filter(name -> !name.startsWith("@"));
  }

  private Optional<String> chosen(String column) {
    return InputAccess.INSTANCE
        .inputs(file)
        .overrides()
        .column(table, column)
        .map(theirs -> spellings(theirs).findFirst().orElseThrow(() -> absent(column, theirs)));
  }

  private InputException absent(String column, String theirs) {
    return new InputException(
        String.format(
            "--column %s.%s: the %s in %s have no attribute %s. %s",
            table,
            column,
            table,
            file.path(),
            InputException.quote(theirs),
            Spelling.advice(theirs, own().toList())));
  }

  /** Returns what a parser makes of the first of these attributes that it can use. */
  <T> Optional<T> first(Item item, List<String> names, Function<String, Optional<T>> parser) {
    for (String name : names) {
      Optional<T> value = item.first(name).flatMap(parser);
      if (value.isPresent()) {
        read.add(name);
        return value;
      }
    }
    return Optional.empty();
  }

  /** Returns the first of these attributes whose value is not missing. */
  Optional<String> text(Item item, List<String> names) {
    return first(item, names, text -> Optional.of(text).filter(Attributes::isPresent));
  }

  static boolean isPresent(String text) {
    return !MISSING.matcher(text).matches();
  }

  /**
   * Returns the reader of a column of amounts. A usual name may end in a unit, as {@code delay_us}
   * does. That goes before {@code --unit}, unless the user chose the attribute too.
   */
  Function<Item, Optional<Double>> amounts(String column, Amount kind, String... usual) {
    List<Source> sources = new ArrayList<>();
    Optional<String> chosen = chosen(column);
    String bare = bareUnit(column, kind);
    if (chosen.isPresent()) {
      String name = chosen.get();
      sources.add(
          new Source(name, statedUnit(column, kind).or(() -> kind.unitIn(name)).orElse(bare)));
    } else {
      for (String stem : usual) {
        spellings(stem)
            .forEach(name -> sources.add(new Source(name, kind.unitIn(name).orElse(bare))));
        for (String unit : kind.suffixes()) {
          // A unit of one letter must stand apart, or "delays" would be seconds.
          spellings(stem + "_" + unit)
              .filter(name -> unit.length() > 1 || kind.unitIn(name).isPresent())
              .forEach(name -> sources.add(new Source(name, unit)));
        }
      }
    }
    return item ->
        sources.stream().flatMap(source -> amount(item, source, kind).stream()).findFirst();
  }

  /** Returns the unit of a column's bare numbers: the user's, the format's, or the scenario's. */
  String bareUnit(String column, Amount kind) {
    return statedUnit(column, kind).orElse(formatUnits.getOrDefault(column, kind.unit()));
  }

  private Optional<String> statedUnit(String column, Amount kind) {
    Optional<String> unit =
        kind.takesUnitOption()
            ? InputAccess.INSTANCE.inputs(file).overrides().unit(table, column)
            : Optional.empty();
    if (unit.isPresent() && !kind.knows(unit.get())) {
      throw new InputException(
          String.format(
              "--unit: %s is no unit of %s. Give one such as %s.",
              InputException.quote(unit.get()), column, kind.unit()));
    }
    return unit;
  }

  private Optional<Double> amount(Item item, Source source, Amount kind) {
    Optional<String> text = item.first(source.attribute());
    if (text.isEmpty()) {
      return Optional.empty();
    }
    read.add(source.attribute());
    if (kind == Amount.RATE && UNLIMITED.matcher(text.get()).matches()) {
      notes.count(
          "Infinite values of " + source.attribute() + " on " + table + ", which count as missing");
      return Optional.empty();
    }
    if (kind == Amount.RATE && Character.isLetter(text.get().charAt(0))) {
      Optional<Double> carrier = SpeedLabels.inDescription(text.get());
      if (carrier.isPresent()) {
        notes.count(
            "Values of " + source.attribute() + " on " + table + " that name a speed in words");
        return carrier;
      }
    }
    return text.filter(Attributes::isPresent)
        .map(value -> parse(source.attribute(), value, kind, source.unit()));
  }

  static double parse(String attribute, String text, Amount kind, String bareUnit) {
    try {
      return kind.parse(text, bareUnit);
    } catch (BadValue bad) {
      throw new InvalidProblemException(
          "The " + attribute.replace("@", "") + " " + bad.about(text));
    }
  }

  /** Names the attributes that nothing was read from. One that states a unit shows its value. */
  void noteUnread(String things) {
    own()
        .filter(name -> !read.contains(name))
        .forEach(name -> Ledger.of(file).unreadAttribute(things, file.path(), name));
    List<String> unread =
        own()
            .filter(name -> !read.contains(name))
            .map(name -> statesUnit(name) ? name + " = " + firstValues.get(name) : name)
            .toList();
    if (!unread.isEmpty()) {
      notes.add(
          "Attributes of "
              + things
              + " that were not read (--column, --unit): "
              + String.join(", ", unread));
    }
  }

  static boolean statesUnit(String attribute) {
    return Spelling.fold(attribute).matches("units?.*|.*units?");
  }
}
