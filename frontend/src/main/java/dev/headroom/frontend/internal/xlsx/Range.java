package dev.headroom.frontend.internal.xlsx;

import dev.headroom.frontend.input.Limits;

/** A block of cells with both ends included. Rows count from 1, as shown, and columns from 0. */
public record Range(int top, int left, int bottom, int right) {
  private static final int LETTERS = 26;

  /** Reads {@code B2:C5} or {@code B2}. */
  static Range parse(String reference) {
    int colon = reference.indexOf(':');
    String first = colon < 0 ? reference : reference.substring(0, colon);
    String last = reference.substring(colon + 1);
    return new Range(rowOf(first), columnOf(first), rowOf(last), columnOf(last));
  }

  /** Returns the column of a reference such as {@code AB12}. */
  static int columnOf(String reference) {
    int column = 0;
    for (int i = 0; i < reference.length() && reference.charAt(i) >= 'A'; i++) {
      column = column * LETTERS + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
      if (column > Limits.ROW_CELLS) {
        throw new IllegalArgumentException("the cell " + reference + " is past the last column");
      }
    }
    return column - 1;
  }

  private static int rowOf(String reference) {
    int digits = 0;
    while (digits < reference.length() && reference.charAt(digits) >= 'A') {
      digits++;
    }
    return Integer.parseInt(reference.substring(digits));
  }

  /** Returns a cell's reference, such as {@code AB12}. */
  public static String cell(long row, int column) {
    return letters(column) + row;
  }

  private static String letters(int column) {
    return (column < LETTERS ? "" : letters(column / LETTERS - 1))
        + (char) ('A' + column % LETTERS);
  }

  /** Returns whether a row crosses this block. */
  public boolean hasRow(long row) {
    return top <= row && row <= bottom;
  }

  /** Returns whether a column crosses this block. */
  public boolean hasColumn(int column) {
    return left <= column && column <= right;
  }

  @Override
  public String toString() {
    return cell(top, left) + ":" + cell(bottom, right);
  }
}
