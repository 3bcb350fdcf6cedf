package dev.headroom.frontend.cli;

import com.google.common.base.CharMatcher;
import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.internal.Certainty;
import dev.headroom.frontend.internal.reading.Account;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.frontend.value.Cells;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The short text that a verb prints. */
final class Summary {
  private static final MathContext SHOWN_DIGITS = new MathContext(6);
  private static final int ROWS_SHOWN = 20;

  private Summary() {}

  static void print(Result result, PrintWriter out) {
    Outcome outcome = result.outcome;
    out.println(printable(result.verdict));
    Certainty.caveat(outcome).ifPresent(out::println);
    Map<String, String> figures = new LinkedHashMap<>();
    figures.put(
        "status",
        String.format(
            Locale.ROOT,
            "%s (%s, %.2f s)",
            outcome.status().label(),
            outcome.algorithm(),
            outcome.elapsed().toNanos() / 1e9));
    if (!Double.isNaN(outcome.objective())) {
      figures.put(result.objectiveName, result.claim(outcome.objective()));
    }
    if (Double.isFinite(outcome.bound())) {
      String gap =
          Double.isNaN(outcome.gap())
              ? ""
              : String.format(Locale.ROOT, " (gap %.2f%%)", 100 * outcome.gap());
      figures.put("bound", result.claim(outcome.bound()) + gap);
    }
    figures.putAll(result.figures);
    align(
        figures.entrySet().stream()
            .map(figure -> List.of(figure.getKey(), figure.getValue()))
            .toList(),
        out);
    result.printed.forEach(table -> print(table, out));
    result.notes.forEach(note -> out.println(printable(note)));
  }

  static void print(Account account, PrintWriter out) {
    account.lines().forEach(line -> out.println(printable(line)));
  }

  /** Rounds a fraction to six digits, but never a whole part, nor up to a whole number. */
  static String figure(@Nullable Object value) {
    if (!(Cells.unwrap(value) instanceof Double number) || !Double.isFinite(number)) {
      return Cells.text(value);
    }
    BigDecimal exact = BigDecimal.valueOf(number);
    if (exact.precision() - exact.scale() >= SHOWN_DIGITS.getPrecision()) {
      return Math.abs(number) < 1e18
          ? Cells.text(Math.rint(number))
          : exact.round(SHOWN_DIGITS).toString();
    }
    BigDecimal rounded = exact.round(SHOWN_DIGITS);
    return rounded.stripTrailingZeros().scale() > 0 ? Cells.text(rounded) : Cells.text(number);
  }

  /** Keeps users' text from steering the terminal. */
  static String printable(String text) {
    return CharMatcher.javaIsoControl().replaceFrom(text, ' ');
  }

  private static void print(OutputTable table, PrintWriter out) {
    if (table.rows().isEmpty()) {
      return;
    }
    List<List<String>> rows = new ArrayList<>(List.of(table.columns()));
    table.rows().stream()
        .limit(ROWS_SHOWN)
        .forEach(row -> rows.add(row.stream().map(Summary::figure).toList()));
    out.println();
    align(rows, out);
    if (table.rows().size() > ROWS_SHOWN) {
      out.println("  and " + (table.rows().size() - ROWS_SHOWN) + " more rows, which --out writes");
    }
    out.println();
  }

  private static void align(List<List<String>> rows, PrintWriter out) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length()));
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        line.append("  ").append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length()));
      }
      out.println(printable(line.toString().stripTrailing()));
    }
  }
}
