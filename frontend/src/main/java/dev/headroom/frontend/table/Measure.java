package dev.headroom.frontend.table;

import com.google.common.base.CharMatcher;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Dimension;
import dev.headroom.frontend.value.Durations;
import dev.headroom.frontend.value.Numbers;
import dev.headroom.frontend.value.Quantity;
import dev.headroom.frontend.value.Unit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The one unit in which columns that are compared with each other are read.
 *
 * <p>Show a measure all its columns first, then read them with {@link Row#amount}. Without units
 * the numbers stay as they are. With units, all become the smallest unit in use, so that nothing is
 * rounded. A bare number beside cells with units is refused, unless it is a count.
 */
public final class Measure {
  private static final CharMatcher NUMBER = CharMatcher.anyOf("0123456789.,eE+- ").precomputed();

  private final String name;
  private final List<Dimension> dimensions;
  private final Map<String, Optional<Unit>> unitsInCells = new LinkedHashMap<>();
  private final Set<Unit> seen = new LinkedHashSet<>();
  private final Map<Unit, BigDecimal> ratios = new HashMap<>();
  private final Map<Table, Set<String>> adopted = new HashMap<>();
  private Optional<Unit> bareUnit = Optional.empty();
  private Optional<Unit> unit = Optional.empty();

  private Measure(String name, List<Dimension> dimensions) {
    this.name = name;
    this.dimensions = dimensions;
  }

  /**
   * Returns a measure that takes units of any one of these dimensions; of any, if none is given.
   */
  public static Measure of(String name, Dimension... dimensions) {
    return new Measure(name, List.of(dimensions.length == 0 ? Dimension.values() : dimensions));
  }

  /** Fixes the unit: all amounts come in it, and bare numbers are taken to be in it. */
  public Measure in(String symbol) {
    bareUnit = Optional.of(Unit.find(symbol, dimensions).orElseThrow());
    unit = bareUnit;
    return this;
  }

  /** Takes note of the units in a column's header and cells. Cells may be lists. */
  public Measure with(Table table, String column) {
    table.statedUnit(column, dimensions).ifPresent(this::see);
    for (int position : table.column(column).positions().toArray()) {
      table.conventions().unitsIn(position).forEach(symbol -> unitOf(symbol).ifPresent(this::see));
    }
    return this;
  }

  /** Takes note of the unit in one amount, for cells that the caller splits. */
  public Measure with(String amount) {
    String symbol = Quantity.split(amount).unit();
    if (!symbol.isEmpty()) {
      unitOf(symbol).ifPresent(this::see);
    }
    return this;
  }

  /** Returns the symbol of the unit that amounts come in, unless they are bare numbers. */
  public Optional<String> unit() {
    return unit.filter(known -> known.dimension() != Dimension.COUNT).map(Unit::symbol);
  }

  /** Returns an option's value in this measure's unit. A bare number is taken to be in it. */
  public double parse(String text) {
    Quantity quantity = Quantity.split(text.strip());
    return quantity.unit().isEmpty()
        ? Numbers.parse(quantity.number(), Numbers.PLAIN)
        : withOwnUnit(text, quantity, Numbers.PLAIN);
  }

  double read(Table table, String column, String text) {
    Quantity quantity = Quantity.split(text);
    if (!quantity.unit().isEmpty()) {
      return withOwnUnit(text, quantity, table.conventions());
    }
    if (bareUnit.isPresent() && dimensions.equals(List.of(Dimension.TIME)) && text.contains(":")) {
      return withOwnUnit(text, quantity, table.conventions());
    }
    Optional<Unit> stated = table.statedUnit(column, dimensions);
    if (stated.isPresent()) {
      return convert(Numbers.parse(text, table.conventions()), stated.get());
    }
    double number = Numbers.parse(text, table.conventions());
    if (number == 0 || bareUnit.isPresent() || unit().isEmpty()) {
      return number;
    }
    Set<String> warned = adopted.computeIfAbsent(table, key -> new HashSet<>());
    if (warned.contains(column)) {
      return number;
    }
    String remedy = table.unitOption(column) + unit().get();
    if (seen.size() > 1 || unitsInCells.values().stream().anyMatch(Optional::isPresent)) {
      throw new BadValue(
          "has no unit, while other amounts of "
              + name
              + " have one. Add it, or give it like "
              + remedy
              + ".");
    }
    warned.add(column);
    table
        .inputs()
        .warn(
            table.origin()
                + ": the column "
                + column
                + " names no unit, so it is read in "
                + unit().get()
                + " like other amounts of "
                + name
                + ". Confirm or change that with "
                + remedy
                + ".");
    return number;
  }

  private double withOwnUnit(String text, Quantity quantity, Numbers.Convention convention) {
    Optional<Unit> own = unitOf(quantity.unit());
    boolean time = unit.isPresent() && unit.get().dimension() == Dimension.TIME;
    if (time && (own.isEmpty() || !NUMBER.matchesAllOf(quantity.number()))) {
      Duration parts = Durations.parse(text, convention, Optional.empty(), "");
      return convert(Durations.seconds(parts).doubleValue(), Dimension.TIME.base());
    }
    double number = Numbers.parse(quantity.number(), convention);
    if (own.isEmpty()) {
      String examples =
          dimensions.stream().map(Dimension::example).collect(Collectors.joining(", "));
      throw new BadValue("has no unit of " + name + ". Write it like " + examples + ".");
    }
    return convert(number, own.get());
  }

  private double convert(double number, Unit from) {
    Unit to = unit.orElse(Dimension.COUNT.base());
    if (from.dimension() != to.dimension()) {
      throw new BadValue(
          "cannot be compared with the other amounts of "
              + name
              + ", which are "
              + unit().map(symbol -> "in " + symbol).orElse("counts or bare numbers")
              + ". Use one kind of unit for all.");
    }
    if (from.size().compareTo(to.size()) == 0) {
      return number;
    }
    BigDecimal ratio =
        ratios.computeIfAbsent(from, key -> from.size().divide(to.size(), MathContext.DECIMAL128));
    BigDecimal exact = BigDecimal.valueOf(number).multiply(ratio);
    double converted = exact.doubleValue();
    if (Double.isInfinite(converted)) {
      throw new BadValue("is out of range. Use another unit.");
    }
    return converted;
  }

  private Optional<Unit> unitOf(String symbol) {
    return unitsInCells.computeIfAbsent(symbol, key -> Unit.find(key, dimensions));
  }

  private void see(Unit next) {
    if (!seen.add(next) || bareUnit.isPresent()) {
      return;
    }
    ratios.clear();
    Dimension dimension = seen.iterator().next().dimension();
    List<Unit> alike = seen.stream().filter(other -> other.dimension() == dimension).toList();
    Unit smallest = Collections.min(alike, Comparator.comparing(Unit::size));
    boolean divides =
        alike.stream().allMatch(other -> other.size().remainder(smallest.size()).signum() == 0);
    unit = Optional.of(divides && dimension != Dimension.COUNT ? smallest : dimension.base());
  }
}
