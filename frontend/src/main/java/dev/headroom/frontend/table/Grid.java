package dev.headroom.frontend.table;

import java.util.Optional;
import java.util.function.Predicate;

/** Rows of text before any is known to be the header: a CSV file, a sheet or a document's list. */
interface Grid {
  /**
   * One row, with its cells {@linkplain CellText#clean cleaned}. Empty rows are left out.
   *
   * @param literal whether the first cell is quoted or a document's value, so that a # is its own
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared, and there are millions
  record Line(long number, String[] cells, boolean literal) {
    public Line(long number, String[] cells) {
      this(number, cells, false);
    }

    String cell(int index) {
      return index >= 0 && index < cells.length ? cells[index] : "";
    }
  }

  /** Returns the file, and the sheet or key in it, for messages. */
  String origin();

  /** Passes the rows in order, until the visitor returns false. */
  void scan(Predicate<Line> visitor);

  /** Returns whether semicolons separate the cells, which suggests decimal commas. */
  default boolean semicolons() {
    return false;
  }

  /** Returns whether the format stores numbers as such, so that 1.234 has a decimal point. */
  default boolean typed() {
    return false;
  }

  /** Returns the number that a sheet's format shows as this text, such as 2 for P2. */
  default Optional<String> numberBehind(String text) {
    return Optional.empty();
  }

  /** The rows of a document, held in memory. */
  record Stored(String origin, Iterable<Line> lines) implements Grid {
    @Override
    public void scan(Predicate<Line> visitor) {
      for (Line line : lines) {
        if (!visitor.test(line)) {
          return;
        }
      }
    }

    @Override
    public boolean typed() {
      return true;
    }
  }
}
