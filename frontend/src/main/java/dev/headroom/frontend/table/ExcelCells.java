package dev.headroom.frontend.table;

import dev.headroom.frontend.value.Cells;
import dev.headroom.frontend.value.Dimension;
import dev.headroom.frontend.value.Unit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** Gives a workbook's cells the text that a person would have typed. */
final class ExcelCells {
  private static final MathContext EXCEL_DIGITS = new MathContext(15);
  private static final long MILLIS_A_DAY = 86_400_000;
  private static final int LAST_DAY = 2_958_465;
  private static final int LARGEST_SCALE = 330;
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\\\.|[_*].|\\[(?![hms]+])[^]]*]|general");
  private static final Pattern QUOTED_SUFFIX = Pattern.compile("[0#](?:\\\\? )?\" ?([^\"]+)\"$");

  private enum Kind {
    NUMBER,
    DATE,
    TIME
  }

  /** A cell format: what it shows, and the unit that it writes after a number. */
  private record Format(Kind kind, String unit) {}

  private final LocalDateTime dayZero;
  private final Map<Integer, Format> formats = new HashMap<>();

  ExcelCells(boolean from1904) {
    dayZero = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
  }

  String text(Cell cell) {
    Object value = cell.getValue();
    if (cell.getType() == CellType.ERROR) {
      return cell.getRawValue() == null ? "#ERROR" : cell.getRawValue();
    }
    if (value == null) {
      return cell.getType() == CellType.FORMULA && cell.getRawValue() == null
          ? "#FORMULA-WITHOUT-VALUE"
          : "";
    }
    if (!(value instanceof BigDecimal number) || Math.abs(number.scale()) > LARGEST_SCALE) {
      return value.toString();
    }
    int id = cell.getDataFormatId() == null ? 0 : cell.getDataFormatId();
    Format format = formats.computeIfAbsent(id, key -> format(key, cell.getDataFormatString()));
    double days = number.doubleValue();
    if (format.kind() == Kind.NUMBER || days < 0 || days > LAST_DAY) {
      return Cells.text(number.round(EXCEL_DIGITS)) + format.unit();
    }
    Duration time = Duration.ofMillis(Math.round(days * MILLIS_A_DAY));
    if (format.kind() == Kind.DATE && days > 1) {
      return dayZero.plus(time).toString();
    }
    return String.format(
            Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart())
        + (time.toMillisPart() == 0
            ? ""
            : String.format(Locale.ROOT, ".%03d", time.toMillisPart()));
  }

  /** The numbered formats are those built into the file format, which a file need not spell out. */
  private static Format format(int id, @Nullable String pattern) {
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) {
      return new Format(Kind.TIME, "");
    }
    if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
      return new Format(Kind.DATE, "");
    }
    String given = pattern == null ? "" : pattern;
    String codes = LITERALS.matcher(given.toLowerCase(Locale.ROOT)).replaceAll("");
    if (codes.contains("y") || codes.contains("d")) {
      return new Format(Kind.DATE, "");
    }
    if (codes.contains("h") || codes.contains("s") || codes.contains("[m")) {
      return new Format(Kind.TIME, "");
    }
    Matcher suffix = QUOTED_SUFFIX.matcher(given);
    boolean unit =
        suffix.find() && Unit.find(suffix.group(1), List.of(Dimension.values())).isPresent();
    return new Format(Kind.NUMBER, unit ? " " + suffix.group(1) : "");
  }
}
