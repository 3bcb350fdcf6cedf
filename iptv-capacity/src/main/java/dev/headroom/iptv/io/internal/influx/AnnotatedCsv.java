package dev.headroom.iptv.io.internal.influx;

import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.internal.access.TextRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * InfluxDB's annotated CSV as one table. The file is a run of blocks, each with optional rows of
 * annotations and a header of its own. The table has the columns of all blocks.
 */
public final class AnnotatedCsv implements TextRows {
  private static final Pattern MARK =
      Pattern.compile("(?m)^(\"?#(datatype|group|default)\"?,|#datatype |,?result,table,)");

  /** The bounds of the query's range, which are no times of samples. */
  private static final Set<String> RANGE = Set.of("_start", "_stop");

  private interface BlockVisitor {
    boolean visit(long line, List<String> header, String[] defaults, String[] cells);
  }

  private final InputFile file;
  private final List<String> columns = new ArrayList<>();

  /** Reads the headers of a file. */
  public AnnotatedCsv(InputFile file) {
    this.file = file;
    scanBlocks(
        (line, header, defaults, cells) -> {
          header.stream()
              .filter(name -> !name.isEmpty() && !columns.contains(name))
              .forEach(columns::add);
          return true;
        });
    if (columns.isEmpty()) {
      throw file.error(1, "the reply has no rows. Check the query and its time range.");
    } else if (columns.contains("_time")) {
      columns.removeAll(RANGE);
    }
  }

  /** Returns whether a file that begins so is in this format. */
  public static boolean holds(String head) {
    return MARK.matcher(head).find();
  }

  @Override
  public void scan(Visitor visitor) {
    if (visitor.visit(1, columns.toArray(String[]::new))) {
      scanBlocks(
          (line, header, defaults, cells) -> {
            String[] row = new String[columns.size()];
            Arrays.setAll(
                row, column -> cell(header.indexOf(columns.get(column)), cells, defaults));
            return visitor.visit(line, row);
          });
    }
  }

  private static String cell(int index, String[] cells, String[] defaults) {
    if (index < 0) {
      return "";
    }
    return cells[index].isEmpty() && index < defaults.length ? defaults[index] : cells[index];
  }

  private void scanBlocks(BlockVisitor visitor) {
    TableAccess.INSTANCE.commaSeparated(file).scan(new Blocks(visitor));
  }

  /** Follows the annotations and headers, and passes on each row with those of its block. */
  private final class Blocks implements Visitor {
    private final BlockVisitor visitor;
    private List<String> header = List.of();
    private String[] defaults = {};

    Blocks(BlockVisitor visitor) {
      this.visitor = visitor;
    }

    @Override
    public boolean visit(long line, String[] cells) {
      if (cells[0].matches("(?s)#(datatype|group|default|constant|timezone)\\b.*")) {
        defaults = header.isEmpty() ? defaults : new String[0];
        header = List.of();
        if (cells[0].startsWith("#default")) {
          defaults = cells.clone();
          defaults[0] = cells[0].substring("#default".length()).strip();
        }
        return true;
      } else if (cells[0].startsWith("#") || (header.isEmpty() && cells.length == 1)) {
        return true;
      } else if (header.isEmpty() || isHeader(cells)) {
        header = List.of(cells);
        return true;
      } else if (header.contains("error") && header.contains("reference")) {
        throw file.error(
            line, "the query failed: " + String.join(" ", cells).strip() + ". Run it again.");
      } else if (cells.length != header.size()) {
        throw file.error(
            line,
            "the row has "
                + cells.length
                + " cells, but its header has "
                + header.size()
                + ". Export it again.");
      }
      return visitor.visit(line, header, defaults, cells);
    }

    /** Without annotations, only its names tell the header of a further block. */
    private boolean isHeader(String[] cells) {
      int first = cells[0].isEmpty() ? 1 : 0;
      return cells.length > first + 1
          && ((cells[first].equals("result") && cells[first + 1].equals("table"))
              || (cells[first].equals("error") && cells[first + 1].equals("reference")));
    }
  }
}
