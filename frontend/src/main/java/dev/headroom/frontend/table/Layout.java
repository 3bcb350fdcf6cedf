package dev.headroom.frontend.table;

import dev.headroom.frontend.input.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * How a file holds its table: under which separator, and below which row.
 *
 * @param grid the file's rows
 * @param header the row that names the columns
 * @param skipped the number of rows up to and with the header
 */
record Layout(Grid grid, Header header, int skipped) {
  private static final int ROWS_SEARCHED = 50;

  /**
   * Picks the reading and the row that name the most columns of the spec. If none names any, the
   * header is the first row that is as wide as most rows.
   */
  static Layout find(List<Grid> readings, TableSpec spec, Map<String, String> renamed) {
    Layout best = null;
    long bestScore = -1;
    InputException failure = null;
    for (Grid grid : readings) {
      List<Grid.Line> lines = new ArrayList<>();
      try {
        grid.scan(line -> lines.add(line) && lines.size() < ROWS_SEARCHED);
      } catch (InputException e) {
        failure = failure == null ? e : failure;
      }
      int usualWidth = usualWidth(lines);
      for (int i = 0; i < lines.size(); i++) {
        Header header = new Header(lines.get(i), spec, renamed);
        long named = Arrays.stream(lines.get(i).cells()).filter(cell -> !cell.isEmpty()).count();
        boolean wide = lines.get(i).cells().length >= usualWidth && named > 1;
        long score = ((long) header.columns().size() << 32) + (wide ? usualWidth : 0);
        if (score > bestScore) {
          bestScore = score;
          best = new Layout(grid, header, i + 1);
        }
        if (wide
            && !header.columns().isEmpty()
            && header.columns().keySet().containsAll(spec.required())) {
          break;
        }
      }
    }
    if (failure != null && bestScore <= 0) {
      throw failure;
    }
    if (best == null) {
      throw new InputException(
          readings.get(0).origin()
              + ": the table is empty. Begin it with the header "
              + String.join(",", spec.required().isEmpty() ? spec.columns() : spec.required())
              + ".");
    }
    return best;
  }

  /** Passes the rows below the header, without comments and repeats of the header. */
  void forEachRow(Consumer<Grid.Line> visitor) {
    forEachRow(visitor, comment -> {});
  }

  /** Passes the rows below the header, and apart from them the comments. */
  void forEachRow(Consumer<Grid.Line> visitor, Consumer<Grid.Line> comments) {
    String[] names = header.line().cells();
    long[] seen = {0};
    grid.scan(
        line -> {
          if (++seen[0] > skipped && !Arrays.equals(line.cells(), names)) {
            (isComment(line, names) ? comments : visitor).accept(line);
          }
          return true;
        });
  }

  /** A line as wide as the header may hold a name such as #42, so it needs a space after the #. */
  private static boolean isComment(Grid.Line line, String[] names) {
    String first = line.cell(0);
    if (!first.startsWith("#")) {
      return false;
    }
    return line.cells().length == names.length
        ? first.startsWith("# ") && !line.literal()
        : first.startsWith("# ") || line.cells().length == 1;
  }

  private static int usualWidth(List<Grid.Line> lines) {
    Map<Integer, Long> counts =
        lines.stream()
            .collect(Collectors.groupingBy(line -> line.cells().length, Collectors.counting()));
    return counts.entrySet().stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }
}
