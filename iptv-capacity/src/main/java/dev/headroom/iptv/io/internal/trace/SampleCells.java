package dev.headroom.iptv.io.internal.trace;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.table.Row;
import dev.headroom.iptv.io.TraceOptions.Values;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one column of a trace, plain or {@link Formatted}, and tells from the header
 * and cells what they are.
 */
final class SampleCells {
  private static final Pattern NO_VALUE =
      Pattern.compile("(?i)nan|null|undefined|n/a|no data|-|[+-]?(inf(inity)?|\u221e)");
  private static final Pattern TIME_OR_SHARE =
      Pattern.compile("[\\d.,]+ ?([mn\u00b5]?s|mins?|hours?|%)");

  private final String table;
  private final String column;
  private final Meaning ofHeader;
  private final Inputs inputs;

  /** The amount of data that counts as one request, if the user has named one. */
  private final Optional<String> unit;

  private String quantity = "";
  private double unitSize = 1;
  private boolean hasRateCells;
  private boolean hasBareCells;

  SampleCells(String table, String column, Meaning ofHeader, Inputs inputs) {
    this.table = table;
    this.column = column;
    this.ofHeader = ofHeader;
    this.inputs = inputs;
    unit = inputs.overrides().unit(table, column);
  }

  /** Returns whether the cell is a number, formatted or not, or marks a gap. */
  static boolean isSample(Row row, String column) {
    String cell = row.cell(column);
    return isGap(cell) || row.isNumber(column) || Formatted.parse(cell).isPresent();
  }

  private static boolean isGap(String cell) {
    return cell.isEmpty()
        || (!Character.isDigit(cell.charAt(0)) && NO_VALUE.matcher(cell).matches());
  }

  String column() {
    return column;
  }

  /** Returns the row's number, or NaN for a gap. Rates come in the period of the header. */
  double read(Row row) {
    String cell = row.cell(column);
    if (isGap(cell)) {
      return Double.NaN;
    } else if (!Character.isDigit(cell.charAt(cell.length() - 1))) {
      Optional<Formatted> value = Formatted.parse(cell);
      if (value.isPresent()) {
        noteQuantity(row, value.get().quantity());
        double amount = row.parse(column, text -> value.get().amount(), 1.0);
        return inPeriod(row, amount / unitSize, value.get().period());
      } else if (TIME_OR_SHARE.matcher(cell).matches()) {
        row.reject(column, "is a time or a share, and no demand. Export a count or a rate.");
      }
    }
    return inPeriod(row, row.nonNegative(column) / unitSize, 0);
  }

  /** Rejects a cell that counts something else than those before it. */
  private void noteQuantity(Row row, String counted) {
    if (counted.isEmpty() || counted.equals(quantity)) {
      return;
    } else if (!quantity.isEmpty()) {
      row.reject(
          column, "counts " + counted + ", but rows above count " + quantity + ". Keep one kind.");
      return;
    }
    quantity = counted;
    if (unit.isPresent() && !counted.equals(Formatted.REQUESTS)) {
      unitSize =
          Formatted.parse("1 " + unit.get())
              .filter(size -> size.quantity().equals(counted))
              .orElseThrow(
                  () ->
                      new InputException(
                          row.place()
                              + ": the column counts "
                              + counted
                              + ", and --unit "
                              + unit.get()
                              + " does not. Give one like Mb for bits, or MB for bytes."))
              .amount();
    } else if (!counted.equals(Formatted.REQUESTS)) {
      inputs.warn(
          String.format(
              "%s: '%s' is in %s, and each counts as a request, so give --server-rate in %3$s too."
                  + " --unit %s.%2$s=M%s counts in millions.",
              row.place(),
              column,
              counted,
              table,
              counted.equals("bits") ? "b" : counted.equals("bytes") ? "B" : "p/s"));
    }
  }

  /** Converts a rate to the header's period, and rejects a column that mixes rates with counts. */
  private double inPeriod(Row row, double number, int cellPeriod) {
    boolean bare = cellPeriod == 0 && ofHeader.values() != Values.RATE && number > 0;
    if ((bare && hasRateCells) || (cellPeriod > 0 && hasBareCells)) {
      row.reject(column, "mixes rates with counts. Give all cells a unit, or none.");
    } else {
      hasBareCells |= bare;
      hasRateCells |= cellPeriod > 0;
    }
    return cellPeriod > 0 ? number * ofHeader.period() / cellPeriod : number;
  }

  /** Returns what the header and the cells so far suggest that the numbers are. */
  Meaning meaning() {
    return hasRateCells ? Meaning.rate(ofHeader.period()) : ofHeader;
  }

  /** Tells a series that was read from this column what it holds. */
  void describe(Samples samples) {
    samples.setMeaning(meaning());
    samples.setQuantity(quantity);
  }
}
