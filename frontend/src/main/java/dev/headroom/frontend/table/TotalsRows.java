package dev.headroom.frontend.table;

import com.google.common.math.DoubleMath;
import com.google.common.primitives.Doubles;
import dev.headroom.frontend.internal.xlsx.Sheet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the rows of a sheet that only add up others. A label alone proves nothing, since a thing
 * may be called Total, and nor does one sum among typed values. It takes one of these:
 *
 * <ul>
 *   <li>a formatted table declares the row as its totals;
 *   <li>a formula sums its own column, and the row has such a label, or only sums and any label;
 *   <li>such a label is the row's only text, and a number is the sum of those above it.
 * </ul>
 */
final class TotalsRows {
  private static final Pattern LABEL =
      Pattern.compile(
          "(?i)(?:^| )(?:sub-?)?(?:total[es]?|totaal|sum|summe|somme|suma|gesamt\\w*)(?:$|[ :])");

  /** Allows for the rounding of doubles, and for no real difference. */
  private static final double TOLERANCE = 1e-9;

  private static final BitSet NO_SUMS = new BitSet();

  private final Sheet sheet;
  private final List<Grid.Line> lines;
  private final Matcher label = LABEL.matcher("");
  private final Set<Long> totals = new LinkedHashSet<>();
  private final Map<Integer, Sum> ofAll = new HashMap<>();
  private final Map<Integer, Sum> sinceLastTotal = new HashMap<>();
  private int added;

  private record Sum(double value, int terms) {
    Sum plus(Sum other) {
      return new Sum(value + other.value, terms + other.terms);
    }
  }

  private TotalsRows(Sheet sheet, List<Grid.Line> lines) {
    this.sheet = sheet;
    this.lines = lines;
  }

  /** Returns the numbers of the totals among the lines below a header. */
  static Set<Long> among(List<Grid.Line> lines, Sheet sheet) {
    TotalsRows search = new TotalsRows(sheet, lines);
    for (int i = 0; i < lines.size(); i++) {
      if (search.isTotal(i)) {
        search.totals.add(lines.get(i).number());
      }
    }
    return search.totals;
  }

  private boolean isTotal(int index) {
    Grid.Line line = lines.get(index);
    if (sheet.totalsRows().contains((int) line.number())) {
      return true;
    }
    BitSet sums = sheet.sums().getOrDefault((int) line.number(), NO_SUMS);
    if (sums.isEmpty()) {
      return isLabel(firstText(line)) && repeatsASum(index);
    }
    List<String> typed =
        IntStream.range(0, line.cells().length)
            .filter(column -> !sums.get(column) && !line.cell(column).isEmpty())
            .mapToObj(line::cell)
            .toList();
    return typed.stream().anyMatch(this::isLabel)
        || (typed.size() <= 1 && typed.stream().allMatch(TotalsRows::isText));
  }

  private boolean isLabel(String text) {
    return label.reset(text).find();
  }

  private static String firstText(Grid.Line line) {
    for (String cell : line.cells()) {
      if (!cell.isEmpty()) {
        return cell;
      }
    }
    return "";
  }

  /** Amounts with units, times and durations begin with a digit too. */
  private static boolean isText(String cell) {
    return !cell.isEmpty() && !Character.isDigit(cell.charAt(0));
  }

  private boolean repeatsASum(int index) {
    Grid.Line line = lines.get(index);
    if (Arrays.stream(line.cells()).filter(TotalsRows::isText).count() > 1) {
      return false;
    }
    addUpTo(index);
    for (int column = 0; column < line.cells().length; column++) {
      double number = number(line.cell(column));
      for (Map<Integer, Sum> sums : List.of(ofAll, sinceLastTotal)) {
        Sum sum = sums.get(column);
        if (number > 0
            && sum != null
            && sum.terms() > 1
            && DoubleMath.fuzzyEquals(number, sum.value(), TOLERANCE * number)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Each row is added once, and only if a label further down asks for it. */
  private void addUpTo(int index) {
    for (; added < index; added++) {
      Grid.Line line = lines.get(added);
      if (totals.contains(line.number())) {
        sinceLastTotal.clear();
        continue;
      }
      for (int column = 0; column < line.cells().length; column++) {
        Sum term = new Sum(number(line.cell(column)), 1);
        if (term.value() != 0) {
          ofAll.merge(column, term, Sum::plus);
          sinceLastTotal.merge(column, term, Sum::plus);
        }
      }
    }
  }

  /** Returns the number before any unit, or 0. */
  private static double number(String cell) {
    int space = cell.indexOf(' ');
    Double number = Doubles.tryParse(space < 0 ? cell : cell.substring(0, space));
    return number == null || !Double.isFinite(number) ? 0 : number;
  }
}
