package dev.headroom.frontend.cli;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.internal.reading.ReadingOption;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Cells;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read a user's files. */
final class ReadingOptions {
  @Option(
      names = "--table",
      paramLabel = "NAME=FILE",
      description = "Take one table from elsewhere. FILE#SHEET picks a workbook's sheet.")
  private Map<String, Path> tables = new LinkedHashMap<>();

  @Option(
      names = "--column",
      paramLabel = "TABLE.COLUMN=THEIRS",
      description = "Read a column under the name that an export gave it.")
  private Map<String, String> columns = new LinkedHashMap<>();

  @Option(
      names = "--unit",
      paramLabel = "[TABLE.]COLUMN=UNIT",
      description = "The unit of a column's bare numbers, such as duration=h.")
  private Map<String, String> units = new LinkedHashMap<>();

  @Option(
      names = "--where",
      paramLabel = "TABLE.COLUMN=A|B",
      description = "Keep only the rows with one of these values, or with != only the others.")
  private List<String> filters = new ArrayList<>();

  @Option(
      names = "--strict",
      description = "Stop if a file, sheet or column that is not read looks like a rule.")
  private boolean strict;

  @Option(
      names = "--allow-unread",
      paramLabel = "NAME",
      description = "A file, sheet or [TABLE.]COLUMN that only looks like a rule.")
  private List<String> allowedUnread = new ArrayList<>();

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description = "The zone of local times, such as Europe/Berlin.")
  private @Nullable ZoneId zone;

  @Option(names = "--date-order", paramLabel = "dmy|mdy", description = "How to read 03/04/2027.")
  private Inputs.@Nullable DateOrder dateOrder;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, which settles 1,234.")
  private Inputs.@Nullable DecimalMark decimalMark;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of files that are not Unicode. Default: windows-1252.")
  private @Nullable Charset encoding;

  boolean strict() {
    return strict;
  }

  void applyTo(Inputs inputs) {
    tables.forEach((table, file) -> apply(ReadingOption.TABLE, table + "=" + file, inputs));
    columns.forEach((column, theirs) -> apply(ReadingOption.COLUMN, column + "=" + theirs, inputs));
    units.forEach((column, unit) -> apply(ReadingOption.UNIT, column + "=" + unit, inputs));
    filters.forEach(filter -> apply(ReadingOption.WHERE, filter, inputs));
    allowedUnread.forEach(name -> apply(ReadingOption.ALLOW_UNREAD, name, inputs));
    apply(ReadingOption.ZONE, zone, inputs);
    apply(ReadingOption.DATE_ORDER, dateOrder, inputs);
    apply(ReadingOption.DECIMAL, decimalMark, inputs);
    apply(ReadingOption.ENCODING, encoding, inputs);
  }

  private static void apply(ReadingOption option, @Nullable Object value, Inputs inputs) {
    if (value != null) {
      String text = Cells.text(value);
      try {
        option.apply(text, inputs, Path::of);
      } catch (BadValue e) {
        throw new InputException(option.flag() + ": " + e.about(text), e);
      }
    }
  }
}
