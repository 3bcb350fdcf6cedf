package dev.headroom.frontend.internal.xlsx;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a sheet holds. Rows count from 1 and columns from 0.
 *
 * @param rows the rows that have any text, from the top
 * @param merges the merged cells, whose value only the top left one holds
 * @param hiddenRows the rows that are hidden, folded away or filtered out
 * @param hiddenColumns the columns that are hidden
 * @param totalsRows the rows that a formatted table declares as its totals
 * @param sums by row, the columns in which a formula adds up other rows of the same column
 * @param hiddenTimes by column, the first row whose date has a time that its format does not show
 * @param longNumbers by column, the first row whose number has probably lost its last digits
 * @param numbers by its text, the number behind each name that a format made of a whole one
 */
public record Sheet(
    List<Row> rows,
    List<Range> merges,
    BitSet hiddenRows,
    BitSet hiddenColumns,
    Set<Integer> totalsRows,
    Map<Integer, BitSet> sums,
    Map<Integer, Integer> hiddenTimes,
    Map<Integer, Integer> longNumbers,
    Map<String, String> numbers) {

  /** The text of a row's cells, up to the last one that the file mentions. */
  @SuppressWarnings("ArrayRecordComponent") // never compared, and there can be a million
  public record Row(int number, String[] cells) {}
}
