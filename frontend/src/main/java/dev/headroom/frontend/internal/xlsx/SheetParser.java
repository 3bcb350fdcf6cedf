package dev.headroom.frontend.internal.xlsx;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import dev.headroom.frontend.input.Limits;
import dev.headroom.frontend.value.Cells;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads one sheet, and gives each cell the text that a person would have typed. */
final class SheetParser {
  private static final MathContext EXCEL_DIGITS = new MathContext(15);

  /** No double needs more characters or a larger scale, and far larger ones take long to read. */
  private static final int LARGEST_NUMBER = 330;

  /** A long number with few digits before its zeros is a round amount, not a name that was cut. */
  private static final int ROUND_DIGITS = 10;

  private static final CharMatcher DIGITS = CharMatcher.inRange('0', '9');
  private static final Pattern SUM =
      Pattern.compile(
          "(?i)[=+]*(?:SUM\\(|SUBTOTAL\\(\\d+,|(?:_xlfn\\.)?AGGREGATE\\(\\d+,\\d,)"
              + "([A-Z]{1,2}\\d{1,7}:[A-Z]{1,2}\\d{1,7})\\)");

  private final List<String> strings;
  private final List<CellFormat> styles;
  private final SerialDates dates;
  private final UnaryOperator<String> cleaner;
  private final Sheet sheet =
      new Sheet(
          new ArrayList<>(),
          new ArrayList<>(),
          new BitSet(),
          new BitSet(),
          new HashSet<>(),
          new HashMap<>(),
          new HashMap<>(),
          new HashMap<>(),
          new HashMap<>());

  /** A formula that was dragged along is written once, and then only named by its number. */
  private final Set<String> sharedSums = new HashSet<>();

  private final String[] cells = new String[Limits.ROW_CELLS];
  private int width;
  private boolean blank = true;
  private int row;
  private int column;

  SheetParser(
      List<String> strings,
      List<CellFormat> styles,
      SerialDates dates,
      UnaryOperator<String> cleaner) {
    this.strings = strings;
    this.styles = styles;
    this.dates = dates;
    this.cleaner = cleaner;
    Arrays.fill(cells, "");
  }

  Sheet parse(Parts parts, String part) throws IOException {
    parts.read(part, this::readElement);
    endRow();
    for (Parts.Link link : parts.links(part)) {
      if (link.kind().equals("table") && parts.has(link.part())) {
        parts.read(link.part(), this::readTable);
      }
    }
    return sheet;
  }

  private void readTable(XMLStreamReader xml) {
    if (xml.getLocalName().equals("table") && Parts.number(xml, "totalsRowCount", 0) > 0) {
      sheet.totalsRows().add(Range.parse(Parts.attribute(xml, "ref")).bottom());
    }
  }

  private void readElement(XMLStreamReader xml) throws XMLStreamException {
    switch (xml.getLocalName()) {
      case "c" -> readCell(xml);
      case "row" -> beginRow(xml);
      case "mergeCell" -> sheet.merges().add(Range.parse(Parts.attribute(xml, "ref")));
      case "col" -> {
        if (Parts.flag(xml, "hidden")) {
          int last = Math.min(Parts.number(xml, "max", 1), Limits.ROW_CELLS);
          sheet.hiddenColumns().set(Parts.number(xml, "min", 1) - 1, last);
        }
      }
      case "controls", "oleObjects", "extLst" -> skip(xml); // Their anchors have a "row" too.
      default -> {}
    }
  }

  private void beginRow(XMLStreamReader xml) {
    endRow();
    int next = Parts.number(xml, "r", row + 1);
    checkArgument(next > row && next <= Limits.LINES, "row %s follows row %s", next, row);
    row = next;
    column = -1;
    if (Parts.flag(xml, "hidden") || Parts.attribute(xml, "ht").equals("0")) {
      sheet.hiddenRows().set(row);
    }
  }

  private void endRow() {
    if (!blank) {
      sheet.rows().add(new Sheet.Row(row, Arrays.copyOf(cells, width)));
    }
    Arrays.fill(cells, 0, width, "");
    width = 0;
    blank = true;
  }

  private void readCell(XMLStreamReader xml) throws XMLStreamException {
    String reference = Parts.attribute(xml, "r");
    column = reference.isEmpty() ? column + 1 : Range.columnOf(reference);
    String type = Parts.attribute(xml, "t");
    int style = Parts.number(xml, "s", 0);
    CellFormat format = style < styles.size() ? styles.get(style) : CellFormat.GENERAL;
    String stored = "";
    boolean formula = false;
    while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
      switch (xml.getLocalName()) {
        case "v" -> stored = Escapes.decode(xml.getElementText());
        case "is" -> {
          stored = Parts.string(xml);
          type = "inlineStr";
        }
        case "f" -> {
          formula = true;
          readFormula(xml);
        }
        default -> skip(xml);
      }
    }
    boolean uncomputed = formula && stored.isEmpty() && !type.equals("str");
    cells[column] =
        uncomputed ? "#FORMULA-WITHOUT-VALUE" : cleaner.apply(text(type, stored, format));
    blank &= cells[column].isEmpty();
    width = Math.max(width, column + 1);
  }

  private void readFormula(XMLStreamReader xml) throws XMLStreamException {
    String shared = Parts.attribute(xml, "si");
    String formula = xml.getElementText();
    if (formula.isEmpty() ? sharedSums.contains(shared) : sumsOwnColumn(formula)) {
      sheet.sums().computeIfAbsent(row, key -> new BitSet()).set(column);
      if (!shared.isEmpty()) {
        sharedSums.add(shared);
      }
    }
  }

  private boolean sumsOwnColumn(String formula) {
    Matcher sum = SUM.matcher(formula.replace("$", "").replace(" ", ""));
    if (!sum.matches()) {
      return false;
    }
    Range summed = Range.parse(sum.group(1));
    return summed.left() == column && summed.right() == column && !summed.hasRow(row);
  }

  private String text(String type, String stored, CellFormat format) {
    if (stored.isEmpty()) {
      return type.equals("e") ? "#ERROR" : "";
    }
    return switch (type) {
      case "s" -> format.text(strings.get(Integer.parseInt(stored.strip())));
      case "str", "inlineStr" -> format.text(stored);
      case "b" -> String.valueOf(stored.equals("1") || stored.equalsIgnoreCase("true"));
      case "e" -> stored;
      case "d" -> dates.ofIso(stored).map(span -> date(span, format, stored)).orElse(stored);
      default -> number(stored.strip(), format);
    };
  }

  /** A cell that is stored as a date is one under any format. */
  private String date(Duration span, CellFormat format, String iso) {
    return format.kind() == CellFormat.Kind.NUMBER && iso.startsWith("P")
        ? dates.text(span, CellFormat.Kind.TIME)
        : date(span, format);
  }

  private String date(Duration span, CellFormat format) {
    if (format.kind() == CellFormat.Kind.DATE && SerialDates.hasTimeOfDay(span)) {
      sheet.hiddenTimes().putIfAbsent(column, row);
    }
    return dates.text(span, format.kind());
  }

  private String number(String stored, CellFormat format) {
    if (stored.isEmpty()
        || stored.length() > LARGEST_NUMBER
        || (format.isPlain() && isShortWholeNumber(stored))) {
      return stored;
    }
    BigDecimal exact;
    try {
      exact = new BigDecimal(stored);
    } catch (NumberFormatException notNumber) {
      return stored;
    }
    if (Math.abs(exact.scale()) > LARGEST_NUMBER) {
      return stored;
    }
    BigDecimal number = exact.round(EXCEL_DIGITS).stripTrailingZeros();
    String plain = Cells.text(number);
    if (format.kind() != CellFormat.Kind.NUMBER) {
      return SerialDates.ofDays(exact.doubleValue()).map(span -> date(span, format)).orElse(plain);
    }
    if (number.precision() > ROUND_DIGITS
        && number.precision() - number.scale() > EXCEL_DIGITS.getPrecision()) {
      sheet.longNumbers().putIfAbsent(column, row);
    }
    Optional<String> name = format.name(number);
    if (name.isPresent() && number.scale() <= 0) {
      sheet.numbers().put(name.get(), plain);
    }
    return name.orElse(plain + format.unit());
  }

  private static boolean isShortWholeNumber(String stored) {
    return stored.length() <= EXCEL_DIGITS.getPrecision()
        && stored.charAt(0) != '0'
        && DIGITS.matchesAllOf(stored);
  }

  private static void skip(XMLStreamReader xml) throws XMLStreamException {
    for (int depth = 1; depth > 0; ) {
      xml.next();
      depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
    }
  }
}
