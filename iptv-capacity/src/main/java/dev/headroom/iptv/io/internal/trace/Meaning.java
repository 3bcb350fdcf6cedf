package dev.headroom.iptv.io.internal.trace;

import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Durations;
import dev.headroom.iptv.io.TraceOptions.Values;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a source says that the numbers of a series are.
 *
 * @param period the seconds that a rate is counted over
 */
public record Meaning(Values values, double period, Ground ground) {
  /** How far the source can be trusted. */
  public enum Ground {
    /** A unit, a query or a metric's name says so. */
    STATED,
    /** The column is one of ours, which hold counts. */
    OURS,
    /** Nothing says so, but it is usual. */
    ASSUMED,
    /** The query leaves it open, so the user must say. */
    OPEN
  }

  public static final Meaning LOG = stated(Values.LOG);
  public static final Meaning COUNTER = stated(Values.COUNTER);
  private static final Meaning OPEN = new Meaning(Values.COUNT, 1, Ground.OPEN);

  /**
   * Labels are removed before a unit is sought, as a value like the path /s would look like one.
   */
  private static final Pattern LABELS = Pattern.compile("\\{(?:\"[^\"]*+\"|[^}\"])*+}");

  private static final Pattern PER_SECOND =
      Pattern.compile(
          "/s(ec(ond)?)?\\b|per.?sec|per_s\\b|(?<![a-z])(req|r|q)ps\\b|\\bi?rate\\(|:(sum_)?i?rate|as_rate\\(");
  private static final Pattern PER_MINUTE =
      Pattern.compile("/m(in(ute)?)?\\b|per.?min|(?<![a-z])rpm\\b");
  private static final Pattern PER_HOUR = Pattern.compile("/h(our)?\\b|per.?hour");
  private static final Pattern SCALED_RATE =
      Pattern.compile("(60|3600) ?\\*.*\\brate\\(.*|.*\\bi?rate\\(.*\\* ?(60|3600)\\)*");

  /** PromQL and LogQL functions that count over a window, with what is done to the result. */
  private static final Pattern WINDOW =
      Pattern.compile("\\b(?:increase|delta|count_over_time) ?\\(.*?\\[([^\\]:]*)[^\\]]*](.*)");

  private static final Pattern DIVIDED = Pattern.compile("[^*/]*/ ?([1-9]\\d{0,8})[ )]*");
  private static final Pattern RECORDED_WINDOW = Pattern.compile(":increase_?(\\d+[smhd])\\b");
  private static final Pattern DATADOG = Pattern.compile("\\b(sum|avg|min|max):[\\w.]+\\{}");
  private static final Pattern COUNTER_NAMES =
      Pattern.compile(
          "[\\w:]+_(total|count)\\{.*|\\w+_total|sum\\b.*\\( ?\\w+_total(\\{})? ?\\).*|cumsum\\(.*");

  private static Meaning stated(Values values) {
    return new Meaning(values, 1, Ground.STATED);
  }

  public static Meaning assumed(Values values) {
    return new Meaning(values, 1, Ground.ASSUMED);
  }

  static Meaning rate(double period) {
    return new Meaning(Values.RATE, period, Ground.STATED);
  }

  /** Reads a header, a metric's name or a query. One that says nothing is taken for counts. */
  public static Meaning of(String name) {
    String text = LABELS.matcher(name).replaceAll("{}").toLowerCase(Locale.ROOT).strip();
    Matcher window = WINDOW.matcher(text);
    Matcher scaled = SCALED_RATE.matcher(text);
    if (window.find()) {
      boolean multiplied = text.substring(0, window.start()).contains("*");
      return multiplied ? OPEN : ofWindow(window.group(1), window.group(2));
    } else if (window.usePattern(RECORDED_WINDOW).find(0)) {
      return ofWindow(window.group(1), "");
    } else if (scaled.matches()) {
      return rate(Integer.parseInt(scaled.group(scaled.group(1) == null ? 2 : 1)));
    } else if (period(text) > 0) {
      return rate(period(text));
    } else if (COUNTER_NAMES.matcher(text).matches()) {
      return COUNTER;
    } else if (text.contains(".as_count(")) {
      return stated(Values.COUNT);
    }
    // Without as_count or as_rate, Datadog goes by the metric's type, which an export omits.
    return DATADOG.matcher(text).find() ? OPEN : assumed(Values.COUNT);
  }

  /**
   * A count over a window is a rate, whatever the step is: windows may overlap or leave time out.
   */
  private static Meaning ofWindow(String window, String rest) {
    Matcher divided = DIVIDED.matcher(rest);
    boolean plain = !rest.contains("*") && !rest.contains("/");
    if (plain && window.matches("\\$\\{?__(interval|auto)}?")) {
      return stated(Values.COUNT);
    } else if (!plain && !divided.matches()) {
      return OPEN;
    }
    try {
      double seconds = Durations.seconds(Durations.parse(window)).doubleValue();
      return seconds == 0
          ? OPEN
          : rate(plain ? seconds : seconds / Long.parseLong(divided.group(1)));
    } catch (BadValue variable) {
      return OPEN;
    }
  }

  /** Returns the seconds that a rate is counted over, or 0 if the text names no rate. */
  static int period(String text) {
    if (text.contains("per_minute(") || text.contains("per_hour(")) {
      return text.contains("per_minute(") ? 60 : 3600;
    } else if (PER_SECOND.matcher(text).find()) {
      return 1;
    }
    return PER_MINUTE.matcher(text).find() ? 60 : PER_HOUR.matcher(text).find() ? 3600 : 0;
  }

  /** Returns whether the source is silent on what the numbers are. */
  public boolean isGuess() {
    return ground == Ground.ASSUMED || ground == Ground.OURS;
  }
}
