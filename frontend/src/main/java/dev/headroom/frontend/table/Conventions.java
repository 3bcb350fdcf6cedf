package dev.headroom.frontend.table;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Inputs.DateOrder;
import dev.headroom.frontend.input.Inputs.DecimalMark;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Numbers;
import dev.headroom.frontend.value.Quantity;
import dev.headroom.frontend.value.Timestamp;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;

/**
 * Settles 1,234 and 03/04/2027 for one table: by an option, else by its other cells, else not at
 * all. The cells are surveyed when the first such value is met.
 */
final class Conventions implements Numbers.Convention {
  private static final int MOST_SUFFIXES = 1000;
  private static final Splitter PARTS = Splitter.on(CharMatcher.anyOf("|="));

  private final Layout layout;
  private final Rows rows;
  private final Inputs inputs;

  /** Our own output has decimal points, whatever the option says about the scenario. */
  private final boolean ofPlan;

  private final Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
  private final Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);
  private final Map<Integer, Set<String>> suffixes = new HashMap<>();
  private boolean groupedByCommas;
  private boolean glanced;
  private boolean anyComma;
  private boolean surveyed;

  Conventions(Layout layout, Rows rows, Inputs inputs, boolean ofPlan) {
    this.ofPlan = ofPlan;
    this.layout = layout;
    this.rows = rows;
    this.inputs = inputs;
  }

  @Override
  public boolean isDecimal(DecimalMark mark) {
    boolean point = mark == DecimalMark.POINT;
    boolean semicolons = layout.grid().semicolons();
    if (point && (layout.grid().typed() || (ofPlan && !semicolons))) {
      return true;
    }
    if (inputs.decimalMark().isPresent()) {
      return inputs.decimalMark().get() == mark;
    }
    if (point && !semicolons && !hasCommaInNumber()) {
      return true;
    }
    survey();
    if (marks.size() == 1) {
      boolean agrees = marks.contains(mark);
      if (agrees || (point ? semicolons : groupedByCommas)) {
        return agrees;
      }
    } else if (marks.isEmpty() && semicolons && !point) {
      inputs.warn(
          layout.grid().origin()
              + ": semicolons separate the cells, so the comma in numbers such as 1,234 is read as"
              + " a decimal mark. If it groups thousands, give --decimal point.");
      return true;
    } else if (marks.isEmpty() && !semicolons && point) {
      return true;
    }
    throw new BadValue(
        "is ambiguous: the "
            + (point ? "point" : "comma")
            + " may be a decimal mark or may group thousands. Give --decimal point or --decimal comma.");
  }

  DateOrder dateOrder() {
    if (inputs.dateOrder().isPresent()) {
      return inputs.dateOrder().get();
    }
    survey();
    if (orders.size() != 1) {
      throw Timestamp.ambiguousOrder();
    }
    return orders.iterator().next();
  }

  /** Returns what follows the numbers in a column, such as Gi and MB. Cells may be lists. */
  Set<String> unitsIn(int index) {
    glance();
    return suffixes.getOrDefault(index, Set.of());
  }

  private boolean hasCommaInNumber() {
    glance();
    return anyComma;
  }

  /** One quick pass for all columns, which spares most files the full survey. */
  private void glance() {
    if (glanced) {
      return;
    }
    glanced = true;
    forEachCell(
        rows::survey,
        (cell, index) -> {
          if (cell.isEmpty() || Character.isLetter(cell.charAt(0))) {
            return;
          }
          anyComma |= cell.indexOf(',') > 0;
          if (cell.indexOf('|') < 0) {
            noteSuffix(cell, index);
          } else {
            PARTS.split(cell).forEach(part -> noteSuffix(part.strip(), index));
          }
        });
  }

  private void noteSuffix(String amount, int index) {
    if (!amount.isEmpty() && Character.isLetter(amount.charAt(amount.length() - 1))) {
      Set<String> known = suffixes.computeIfAbsent(index, key -> new LinkedHashSet<>());
      if (known.size() < MOST_SUFFIXES) {
        known.add(Quantity.split(amount).unit());
      }
    }
  }

  private void survey() {
    if (surveyed) {
      return;
    }
    surveyed = true;
    // Rows that --where leaves out were written by the same program, so they are evidence too.
    forEachCell(
        layout::forEachRow,
        (cell, index) -> {
          Timestamp.provenOrder(cell).ifPresent(orders::add);
          if (cell.indexOf(',') >= 0 || cell.indexOf('.') >= 0) {
            PARTS.split(cell).forEach(this::noteNumber);
          }
        });
  }

  private void noteNumber(String part) {
    Optional<DecimalMark> mark = Numbers.provenMark(Quantity.split(part.strip()).number());
    mark.ifPresent(marks::add);
    groupedByCommas |= mark.equals(Optional.of(DecimalMark.POINT)) && part.contains(",");
  }

  private void forEachCell(Consumer<Consumer<Grid.Line>> lines, ObjIntConsumer<String> visitor) {
    int[] read =
        layout.header().columns().values().stream()
            .flatMapToInt(Header.Column::positions)
            .toArray();
    lines.accept(
        line -> {
          for (int index : read) {
            visitor.accept(line.cell(index), index);
          }
        });
  }
}
