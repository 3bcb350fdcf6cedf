package dev.headroom.frontend.value;

import com.google.common.base.Splitter;
import dev.headroom.frontend.input.Spelling;
import java.time.DayOfWeek;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads one of a few words: a constant's name, a boolean, or days of the week. */
public final class Choices {
  private static final Set<String> YES = Set.of("true", "yes", "y", "t", "1", "1.0", "on", "x");
  private static final Set<String> NO = Set.of("false", "no", "n", "f", "0", "0.0", "off");
  private static final Pattern DAY_RANGE =
      Pattern.compile("\\s*(?:[-–—]|\\.\\.|\\b(?:to|through|thru)\\b)\\s*");
  private static final Splitter DAY_LIST =
      Splitter.onPattern("[|,;/&+\\s]|\\band\\b").omitEmptyStrings();
  private static final int LONGEST_DAYS = 200;

  private Choices() {}

  /** Returns the constant of this name, in any case and with any separators. */
  public static <E extends Enum<E>> E parse(String text, Class<E> type) {
    String folded = Spelling.fold(text);
    for (E constant : EnumSet.allOf(type)) {
      if (Spelling.fold(constant.name()).equals(folded)) {
        return constant;
      }
    }
    List<String> names = EnumSet.allOf(type).stream().map(Cells::text).toList();
    throw new BadValue("is not a choice here. " + Spelling.advice(text, names));
  }

  /** Reads true, yes, 1 and their like. */
  public static boolean flag(String text) {
    String word = text.toLowerCase(Locale.ROOT);
    if (!YES.contains(word) && !NO.contains(word)) {
      throw new BadValue("is neither true nor false. Write true, false, yes or no.");
    }
    return YES.contains(word);
  }

  /** Reads {@code Mon-Fri}, {@code Sat|Sun}, {@code Friday to Monday}, {@code daily} and so on. */
  public static Set<DayOfWeek> days(String text) {
    if (text.length() > LONGEST_DAYS) {
      throw notDays();
    }
    String words = text.toLowerCase(Locale.ROOT).replaceAll("every ?day|all days|any day", "daily");
    Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
    for (String part : DAY_LIST.split(DAY_RANGE.matcher(words).replaceAll("-"))) {
      String range =
          switch (part) {
            case "daily", "all", "*" -> "mon-sun";
            case "weekday", "weekdays" -> "mon-fri";
            case "weekend", "weekends" -> "sat-sun";
            default -> part;
          };
      List<String> ends = Splitter.on('-').splitToList(range);
      if (ends.size() > 2) {
        throw notDays();
      }
      DayOfWeek last = day(ends.get(ends.size() - 1));
      for (DayOfWeek day = day(ends.get(0)); day != last; day = day.plus(1)) {
        days.add(day);
      }
      days.add(last);
    }
    if (days.isEmpty()) {
      throw notDays();
    }
    return days;
  }

  private static DayOfWeek day(String word) {
    String start = word.replace(".", "").toUpperCase(Locale.ROOT);
    for (DayOfWeek day : DayOfWeek.values()) {
      if (start.length() >= 2 && (day.name() + "S").startsWith(start)) {
        return day;
      }
    }
    throw notDays();
  }

  private static BadValue notDays() {
    return new BadValue("names no days of the week. Write them like Mon-Fri, Sat|Sun or daily.");
  }
}
