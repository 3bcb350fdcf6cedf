package dev.headroom.iptv.internal.serve;

import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.iptv.ScalingController;
import dev.headroom.iptv.model.CapacityProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a cell that has a count for each class: {@code 3|4} in the classes' order, or {@code live=3
 * vod=4}. A JSON list and a JSON object arrive in these forms.
 *
 * @param classes the names, in order
 */
record ClassCounts(List<String> classes) {
  private static final String GAP = "gap";
  private static final Pattern MEMBER = Pattern.compile("([^=]+)=(\\S*)\\s*");

  /** Reads arrivals, where "gap" or nothing stands for a count that was not measured. */
  List<Long> arrivals(Row row, String column) {
    return row.cell(column).equalsIgnoreCase(GAP)
        ? all(ScalingController.GAP)
        : row.parse(column, this::parse, all(0));
  }

  /** Reads counts that must all be known. */
  List<Long> known(Row row, String column) {
    List<Long> counts = arrivals(row, column);
    if (counts.contains(ScalingController.GAP)) {
      row.reject(column, "has a gap. Give a count for each class.");
    }
    return counts;
  }

  List<Long> all(long count) {
    return Collections.nCopies(classes.size(), count);
  }

  private List<Long> parse(String text) {
    List<String> cells = text.contains("=") ? byName(text) : Arrays.asList(text.split("\\|", -1));
    if (cells.size() != classes.size()) {
      throw notOneEach();
    }
    return cells.stream().map(String::strip).map(ClassCounts::count).toList();
  }

  private List<String> byName(String text) {
    List<String> names = new ArrayList<>();
    List<String> values = new ArrayList<>();
    Matcher member = MEMBER.matcher(text);
    for (int at = 0; at < text.length(); at = member.end()) {
      if (!member.region(at, text.length()).lookingAt()) {
        throw notOneEach();
      }
      names.add(member.group(1).strip());
      values.add(member.group(2));
    }
    if (names.size() != classes.size() || !names.containsAll(classes)) {
      throw notOneEach();
    }
    return classes.stream().map(name -> values.get(names.indexOf(name))).toList();
  }

  private BadValue notOneEach() {
    return new BadValue(
        "is not one count for each class. Give a list or an object for "
            + String.join(", ", classes)
            + ".");
  }

  private static long count(String cell) {
    if (cell.isEmpty() || cell.equalsIgnoreCase(GAP)) {
      return ScalingController.GAP;
    }
    String digits = cell.replaceFirst("\\.0*$", "");
    if (!digits.matches("\\d{1,16}") || Long.parseLong(digits) > CapacityProblem.MAX_REQUESTS) {
      throw new BadValue("is not a count. Give a whole number from 0 to 10^15, or \"gap\".");
    }
    return Long.parseLong(digits);
  }
}
