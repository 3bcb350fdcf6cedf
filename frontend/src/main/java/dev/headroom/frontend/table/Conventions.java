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
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Settles 1,234 and 03/04/2027 for one table: by an option, else by its other cells, else not at
 * all. The cells are surveyed when the first such value is met.
 */
final class Conventions implements Numbers.Convention {
  private static final Splitter PARTS = Splitter.on(CharMatcher.anyOf("|="));

  private final Layout layout;
  private final Inputs inputs;

  /** Our own output has decimal points, whatever the option says about the scenario. */
  private final boolean ofPlan;

  private final Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
  private final Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);
  private boolean groupedByCommas;
  private boolean commasSurveyed;
  private boolean anyComma;
  private boolean surveyed;

  Conventions(Layout layout, Inputs inputs, boolean ofPlan) {
    this.ofPlan = ofPlan;
    this.layout = layout;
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

  /** A quick look that spares most files the full survey. */
  private boolean hasCommaInNumber() {
    if (!commasSurveyed) {
      commasSurveyed = true;
      forEachCell(cell -> anyComma |= cell.indexOf(',') > 0 && Character.isDigit(cell.charAt(0)));
    }
    return anyComma;
  }

  private void survey() {
    if (surveyed) {
      return;
    }
    surveyed = true;
    forEachCell(
        cell -> {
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

  private void forEachCell(Consumer<String> visitor) {
    int[] read =
        layout.header().columns().values().stream().mapToInt(Header.Column::index).toArray();
    layout.forEachRow(
        line -> {
          for (int index : read) {
            visitor.accept(line.cell(index));
          }
        });
  }
}
