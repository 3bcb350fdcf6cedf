package dev.headroom.frontend.cli;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.value.Dimension;
import dev.headroom.frontend.value.Unit;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  void applyTo(Inputs inputs) {
    tables.forEach(inputs.overrides()::putTable);
    columns.forEach(inputs.overrides()::putColumn);
    units.forEach(
        (column, unit) -> {
          if (Unit.find(unit, List.of(Dimension.values())).isEmpty()) {
            throw new InputException(
                "--unit: "
                    + InputException.quote(unit)
                    + " is no unit. Use one such as GiB, GHz, Mbps, ms or h.");
          }
          inputs.overrides().putUnit(column, unit);
        });
    Optional.ofNullable(zone).ifPresent(inputs::setZone);
    Optional.ofNullable(dateOrder).ifPresent(inputs::setDateOrder);
    Optional.ofNullable(decimalMark).ifPresent(inputs::setDecimalMark);
    Optional.ofNullable(encoding).ifPresent(inputs::setEncoding);
  }
}
