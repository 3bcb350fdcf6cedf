package dev.headroom.frontend.table;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Problems;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Choices;
import dev.headroom.frontend.value.ClockTimes;
import dev.headroom.frontend.value.Dimension;
import dev.headroom.frontend.value.Durations;
import dev.headroom.frontend.value.Numbers;
import dev.headroom.frontend.value.Timestamp;
import dev.headroom.frontend.value.Unit;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * The row that a {@link Table} is at, valid only during the call that receives it.
 *
 * <p>A getter that meets a bad or empty cell records the error and returns a stand-in, so that one
 * pass finds all errors. Ask {@link #has} before reading an optional cell, and {@link #sound}
 * before relying on what was read.
 */
public final class Row {
  private static final Splitter LIST =
      Splitter.on('|').trimResults(CharMatcher.whitespace()).omitEmptyStrings();
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?|sum");
  private static final List<Dimension> TIME = List.of(Dimension.TIME);
  private static final int LONGEST_TOTAL = 13;

  private final Table table;
  private final Problems problems;
  private final Map<String, FirstLines> linesOfIds = new HashMap<>();
  private final Map<String, Map<String, Duration>> durations = new HashMap<>();
  private final Set<String> rejectedColumns = new HashSet<>();
  private Grid.Line line = new Grid.Line(0, new String[0]);
  private int problemsBefore;

  Row(Table table, Problems problems) {
    this.table = table;
    this.problems = problems;
  }

  void moveTo(Grid.Line next) {
    line = next;
    problemsBefore = problems.count();
    rejectedColumns.clear();
  }

  /** Returns the row's line in its file. */
  public long line() {
    return line.number();
  }

  /** Returns whether no error was found in this row so far. */
  public boolean sound() {
    return problems.count() == problemsBefore;
  }

  /** Returns whether the table has this column and the cell is not empty. */
  public boolean has(String column) {
    return !joined(column).isEmpty();
  }

  /** Returns a cell's text, which may be empty. Repeats of its column must not differ from it. */
  public String cell(String column) {
    Header.Column found = table.column(column);
    if (found.repeats().isEmpty()) {
      return line.cell(found.index());
    }
    List<String> cells = found.cells(line);
    if (cells.size() > 1) {
      reject(column, "is several values, as the column occurs twice. It takes one, so keep one.");
    }
    return cells.isEmpty() ? "" : cells.get(0);
  }

  /** Returns the cells of a column and its repeats, written as one list. */
  private String joined(String column) {
    Header.Column found = table.column(column);
    return found.repeats().isEmpty()
        ? line.cell(found.index())
        : String.join("|", found.cells(line));
  }

  /** Returns a cell read by one of the getters, unless it is empty. */
  public <T> Optional<T> optional(String column, BiFunction<Row, String, T> getter) {
    return has(column) ? Optional.of(getter.apply(this, column)) : Optional.empty();
  }

  /** Returns a cell's text, which must not be empty. */
  public String text(String column) {
    return parse(column, text -> text, "?");
  }

  /** Returns a name that no other row has in this column. */
  public String id(String column) {
    String id = text(column);
    long first =
        linesOfIds.computeIfAbsent(column, key -> new FirstLines()).putIfAbsent(id, line());
    if (first > 0) {
      reject(column, "is a duplicate of line " + first + ". Give each row its own name.");
    }
    if (id.length() <= LONGEST_TOTAL
        && "tTsSgG".indexOf(id.charAt(0)) >= 0
        && TOTAL.matcher(id).matches()) {
      table
          .inputs()
          .warn(
              place() + ": '" + id + "' is read as a name. If the row sums the others, delete it.");
    }
    return id;
  }

  /** Returns the name of a known {@code kind} of thing. */
  public String reference(String column, Set<String> known, String kind) {
    return known(column, text(column), known, kind);
  }

  /** Returns the parts of a cell between {@code |}, and those in repeats of its column, if any. */
  public List<String> list(String column) {
    return has(column) ? LIST.splitToList(joined(column)) : List.of();
  }

  /** Returns a list of names of a known {@code kind} of thing. */
  public List<String> references(String column, Set<String> known, String kind) {
    return list(column).stream().map(name -> known(column, name, known, kind)).toList();
  }

  /** Returns whether a cell looks like a number, for columns that hold numbers or timestamps. */
  public boolean isNumber(String column) {
    if (cell(column).indexOf(':') >= 0) {
      return false;
    }
    try {
      asShownOrStored(cell(column), text -> Numbers.parse(text, mark -> true));
      return true;
    } catch (BadValue notNumber) {
      return false;
    }
  }

  /** Returns a finite number without a unit. */
  public double number(String column) {
    return parse(column, text -> Numbers.parse(text, table.conventions()), 1.0);
  }

  /** Returns a number of 0 or more without a unit. */
  public double nonNegative(String column) {
    return atLeastZero(column, cell(column), number(column));
  }

  /** Returns a whole number. 4.0 is one, and 4.9 is refused. */
  public long wholeNumber(String column) {
    double number = number(column);
    if (number != Math.rint(number) || Math.abs(number) >= 0x1p53) {
      reject(column, "is not a whole number of at most 15 digits. Give one.");
      return 1;
    }
    return (long) number;
  }

  /** Returns a whole number from 0 to {@link Integer#MAX_VALUE}. */
  public int count(String column) {
    long count = wholeNumber(column);
    if (count < 0 || count > Integer.MAX_VALUE) {
      reject(column, (count < 0 ? "is negative" : "is too large") + ". Give 0 to 2147483647.");
      return 1;
    }
    return (int) count;
  }

  /** Returns an amount of 0 or more, in the measure's unit. */
  public double amount(String column, Measure measure) {
    return amount(column, text(column), measure);
  }

  /** Returns an amount of 0 or more from a part of a cell, in the measure's unit. */
  public double amount(String column, String part, Measure measure) {
    try {
      return atLeastZero(
          column, part, measure.read(table, column, table.numberBehind(part).orElse(part)));
    } catch (BadValue e) {
      rejectCell(column, e.about(part));
      return 1;
    }
  }

  /** Returns true or false, in any usual spelling. */
  public boolean flag(String column) {
    return parse(column, Choices::flag, false);
  }

  /** Returns the constant that a cell names. */
  public <E extends Enum<E>> E choice(String column, Class<E> type) {
    return parse(column, text -> Choices.parse(text, type), EnumSet.allOf(type).iterator().next());
  }

  /** Returns a duration. A bare number needs a unit from the header or an option. */
  public Duration duration(String column) {
    Map<String, Duration> known = durations.computeIfAbsent(column, key -> new HashMap<>());
    return parse(
        column,
        text -> known.computeIfAbsent(text, key -> durationOf(column, text)),
        Duration.ofHours(1));
  }

  private Duration durationOf(String column, String text) {
    String remedy = ", or give " + table.unitOption(column) + "h (or min, or s)";
    return Durations.parse(text, table.conventions(), table.statedUnit(column, TIME), remedy);
  }

  /** Returns whether the header or an option gives this column a unit of time. */
  public boolean hasTimeUnit(String column) {
    return Unit.find(table.column(column).note(), TIME).isPresent();
  }

  /** Returns a date and time, with the zone of the cell, the header or the option, if any. */
  public Timestamp timestamp(String column) {
    return parse(
        column,
        text ->
            Timestamp.parse(text, table.conventions()::dateOrder).orIn(table.statedZone(column)),
        new Timestamp(LocalDate.EPOCH.atStartOfDay(), Optional.of(ZoneOffset.UTC)));
  }

  /** Returns a moment. A local time needs a zone from the header or an option. */
  public Instant instant(String column) {
    return parse(column, text -> timestamp(column).moment().toInstant(), Instant.EPOCH);
  }

  /** Returns the time since midnight. 24:00 is a whole day. */
  public Duration timeOfDay(String column) {
    return parse(column, ClockTimes::timeOfDay, Duration.ZERO);
  }

  /** Returns days of the week. */
  public Set<DayOfWeek> days(String column) {
    return parse(column, Choices::days, Set.of(DayOfWeek.MONDAY));
  }

  /** Returns a time zone. An empty cell takes that of the option. */
  public ZoneId zone(String column) {
    if (has(column)) {
      return parse(column, ClockTimes::zone, ZoneOffset.UTC);
    }
    if (table.inputs().zone().isEmpty()) {
      rejectCell(
          column,
          "the local times have no zone. Fill it in, or give --zone, such as --zone Europe/Berlin.");
    }
    return table.inputs().zone().orElse(ZoneOffset.UTC);
  }

  /** Returns a cell read by a parser that throws {@link BadValue}, or else the stand-in. */
  public <T> T parse(String column, Function<String, T> parser, T standIn) {
    String text = cell(column);
    if (text.isEmpty()) {
      rejectCell(
          column,
          table.has(column)
              ? "the cell is empty. Give it a value."
              : "this row needs the column. Add it.");
      return standIn;
    }
    try {
      return asShownOrStored(text, parser);
    } catch (BadValue e) {
      rejectCell(column, e.about(text));
      return standIn;
    }
  }

  /** A sheet's format may show 2 as P2. That is the cell's name, but its number is still 2. */
  private <T> T asShownOrStored(String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (BadValue e) {
      return parser.apply(table.numberBehind(text).orElseThrow(() -> e));
    }
  }

  /**
   * Records an error in a cell: the rest of a sentence that begins with its value, and a remedy.
   */
  public void reject(String column, String problem) {
    rejectCell(column, InputException.quote(joined(column)) + " " + problem);
  }

  /** Records an error in this row. The problem ends with its remedy. */
  public void reject(String problem) {
    problems.add(place() + ": " + problem);
  }

  /** Returns the file and line, for a warning or for an error that is found later. */
  public String place() {
    return table.origin() + ", line " + line.number();
  }

  private String known(String column, String name, Set<String> known, String kind) {
    if (!known.contains(name)) {
      rejectCell(
          column,
          InputException.quote(name)
              + " is an unknown "
              + kind
              + ". "
              + Spelling.advice(name, known));
    }
    return name;
  }

  private double atLeastZero(String column, String text, double number) {
    if (number < 0) {
      rejectCell(column, InputException.quote(text) + " is negative. Give 0 or more.");
      return 1;
    }
    return number;
  }

  /** Only a cell's first error counts, as later ones are about its stand-in. */
  private void rejectCell(String column, String problem) {
    if (rejectedColumns.add(column)) {
      problems.add(place() + ", column " + table.column(column).label() + ": " + problem);
    }
  }
}
