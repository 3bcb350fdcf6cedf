package dev.headroom.grid.io.internal;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.table.Measure;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Dimension;
import dev.headroom.frontend.value.Quantity;
import dev.headroom.grid.io.internal.slurm.Types;
import dev.headroom.grid.model.Amount;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Reads amounts such as {@code 8}, {@code 4Gi} or {@code cpu=4 net=100 Mbps}, each type in one
 * unit.
 */
final class AmountCells {
  private static final CharMatcher SEPARATOR = CharMatcher.whitespace().or(CharMatcher.anyOf(",;"));
  private static final String EXAMPLE = "Write it like 8, or like cpu=4 net=100.";
  private static final int MOST_TYPES = 64;
  private static final int MOST_LEVELS = 1000;
  private static final int MOST_REMEMBERED = 20_000;

  private final Map<String, Measure> measures = new TreeMap<>();

  /** Levels repeat, so equal ones share their memory. */
  private final Map<String, Amount> knownLevels = new HashMap<>();

  /** Splits an amount into the text for each type. */
  static Map<String, String> split(String text) {
    if (text.indexOf('=') < 0) {
      return Map.of(Amount.PLAIN, text);
    }
    List<String> pieces = Splitter.on('=').trimResults().limit(MOST_TYPES + 2).splitToList(text);
    if (pieces.size() > MOST_TYPES + 1) {
      throw new BadValue("names more than " + MOST_TYPES + " types. Give fewer.");
    }
    Map<String, String> values = new LinkedHashMap<>();
    String type = pieces.get(0);
    for (int i = 1; i < pieces.size(); i++) {
      String piece = pieces.get(i);
      int cut = i == pieces.size() - 1 ? piece.length() : SEPARATOR.lastIndexIn(piece) + 1;
      String value = SEPARATOR.trimTrailingFrom(piece.substring(0, cut));
      if (type.isEmpty() || SEPARATOR.matchesAnyOf(type) || value.isEmpty()) {
        throw new BadValue("is no amount. " + EXAMPLE);
      }
      if (values.put(type, value) != null) {
        throw new BadValue("names " + InputException.quote(type) + " twice. Give each type once.");
      }
      type = piece.substring(cut);
    }
    return values;
  }

  /** Reads an amount of any types. Each comes in its unit, or has none if the map names none. */
  static Amount in(Map<String, String> units, Row row, String column) {
    Map<String, Double> values = new HashMap<>();
    Function<String, Measure> measure =
        type ->
            units.containsKey(type)
                ? Measure.of(column).in(units.get(type))
                : Measure.of(column, Dimension.COUNT);
    row.parse(column, AmountCells::split, Map.of(Amount.PLAIN, "1"))
        .forEach((type, text) -> values.put(type, row.amount(column, text, measure.apply(type))));
    return Amount.of(values);
  }

  /** Takes the types from the resources' capacities. */
  AmountCells(Table resources, String column) {
    for (String cell : resources.values(column)) {
      splitIfSound(cell).keySet().stream()
          .limit(MOST_TYPES)
          .forEach(
              type ->
                  measures.computeIfAbsent(
                      type, key -> Measure.of(key.isEmpty() ? "capacity" : key)));
    }
    if (measures.size() > MOST_TYPES) {
      throw resources.error(
          "there are more than " + MOST_TYPES + " types of resource. Give fewer.");
    } else if (measures.size() > 1) {
      measures.remove(Amount.PLAIN);
    } else if (measures.isEmpty()) {
      measures.put(Amount.PLAIN, Measure.of("capacity"));
    }
    survey(resources, column);
  }

  /** Takes types whose units are settled. One that has no unit there is a count. */
  AmountCells(Collection<String> types, Map<String, String> units) {
    for (String type : types) {
      Measure measure = Measure.of(type.isEmpty() ? "capacity" : type);
      measures.put(type, units.containsKey(type) ? measure.in(units.get(type)) : measure);
    }
  }

  Collection<String> types() {
    return measures.keySet();
  }

  /** Takes note of a column's units. Do so for all columns before reading any. */
  void survey(Table table, String column) {
    Measure plain = measures.get(Amount.PLAIN);
    if (plain != null) {
      plain.with(table, column);
    } else if (table.has(column)) {
      table.forEach(row -> row.list(column).forEach(this::survey));
    }
  }

  /** Returns the unit of each type that has one. */
  Map<String, String> units() {
    Map<String, String> units = new TreeMap<>();
    measures.forEach((type, measure) -> measure.unit().ifPresent(unit -> units.put(type, unit)));
    return units;
  }

  /** Returns the types of these capacities, for jobs from Slurm. Call it before reading any. */
  Types forSlurm(Collection<String> capacities) {
    List<String> types = List.copyOf(measures.keySet());
    Map<String, Double> mebibytes = new HashMap<>();
    types.stream()
        .filter(Types::isMemory)
        .forEach(type -> mebibytes.put(type, settleMemory(type, capacities)));
    return new Types(types, mebibytes);
  }

  /**
   * Returns how much of a type of memory one MiB is. Capacities in Slurm's notation mean what they
   * do there: 256G holds a job of 256G, and a bare number counts MiB.
   */
  private double settleMemory(String type, Collection<String> capacities) {
    Measure measure = Measure.of(type, Dimension.DATA);
    measures.put(type, measure);
    List<String> symbols = new ArrayList<>();
    for (String cell : capacities) {
      String text = splitIfSound(cell).getOrDefault(type, "0");
      measure.with(text);
      symbols.add(Quantity.split(text).unit());
    }
    double mebibytes = 1.0 / 1024;
    for (String prefix : List.of("K", "M", "G", "T", "P")) {
      if (symbols.contains(prefix)) {
        return measure.parse("1" + prefix) / mebibytes;
      }
      mebibytes *= 1024;
    }
    return measure.unit().isPresent() ? measure.parse("1MiB") : 1;
  }

  Amount read(Row row, String column) {
    return read(row, column, row.text(column));
  }

  List<Amount> levels(Row row, String column) {
    List<String> parts = row.list(column);
    if (parts.isEmpty() || parts.size() > MOST_LEVELS) {
      row.reject(
          column, "has " + parts.size() + " levels. Give 1 to " + MOST_LEVELS + ", like 2|4|8.");
      return List.of(Amount.of(1));
    }
    List<Amount> levels = new ArrayList<>(parts.size());
    for (String part : parts) {
      Amount level = knownLevels.get(part);
      if (level == null) {
        level = read(row, column, part);
        if (level.total() == 0) {
          row.reject(column, "has a level of 0. Give levels above 0.");
        } else if (row.sound() && knownLevels.size() < MOST_REMEMBERED) {
          knownLevels.put(part, level);
        }
      }
      levels.add(level);
    }
    return levels;
  }

  /** Reads a price: a plain number, or one for each of some types. */
  Amount price(Row row, String column) {
    Amount price = in(Map.of(), row, column);
    if (!price.isPlain()) {
      price.types().forEach(type -> requireType(row, column, type));
    }
    return price;
  }

  private Amount read(Row row, String column, String text) {
    Map<String, Double> values = new HashMap<>();
    for (Map.Entry<String, String> entry :
        row.parse(column, cell -> split(text), Map.<String, String>of()).entrySet()) {
      Measure measure = measures.get(entry.getKey());
      if (measure != null) {
        values.put(entry.getKey(), row.amount(column, entry.getValue(), measure));
      } else if (text.equals("0")) {
        values.put(measures.keySet().iterator().next(), 0.0);
      } else {
        requireType(row, column, entry.getKey());
      }
    }
    return values.isEmpty() ? Amount.of(1) : Amount.of(values);
  }

  private void requireType(Row row, String column, String type) {
    if (measures.containsKey(type)) {
      return;
    }
    if (type.isEmpty()) {
      row.reject(
          column,
          "names no type, but the resources have "
              + measures.keySet()
              + ". Write it like "
              + measures.keySet().iterator().next()
              + "=4.");
    } else if (measures.containsKey(Amount.PLAIN)) {
      row.reject(
          column,
          "names types, but the capacities are plain numbers. Name types in both or in neither.");
    } else {
      row.reject(
          column,
          "names "
              + InputException.quote(type)
              + ", which no resource has. "
              + Spelling.advice(type, measures.keySet()));
    }
  }

  private void survey(String amount) {
    splitIfSound(amount)
        .forEach(
            (type, text) ->
                Optional.ofNullable(measures.get(type)).ifPresent(measure -> measure.with(text)));
  }

  private static Map<String, String> splitIfSound(String text) {
    try {
      return split(text);
    } catch (BadValue reportedWhenRead) {
      return Map.of();
    }
  }
}
