package dev.headroom.frontend.value;

import com.google.common.base.CharMatcher;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code 90min}, {@code 1h30m}, {@code 1.5 hours}, {@code 1:30} and {@code PT90M}. */
public final class Durations {
  private static final int LONGEST = 100;
  private static final List<Dimension> TIME = List.of(Dimension.TIME);
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(\\d{1,5}) days?,? )?(\\d{1,7}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d+)?))?(?: ?h)?");
  private static final Pattern HOURS_THEN_MINUTES = Pattern.compile("\\d+ ?h ?[0-5]\\d");
  private static final Pattern PART =
      Pattern.compile("\\G([\\d.,]*\\d) *(\\p{L}+)\\.?(?:,? and |, | +)?");
  private static final Pattern BARE = Pattern.compile("[\\d.,' ]+(?:e[+-]?\\d+)?");

  private Durations() {}

  /** Reads an option's value, which must carry its unit. */
  public static Duration parse(String text) {
    return parse(text, Numbers.PLAIN, Optional.empty(), "");
  }

  /**
   * Reads a duration of zero or more.
   *
   * @param bareUnit the unit of a number that has none
   * @param remedy another way to state the unit, to follow "Write it like 2h or 90min"
   */
  public static Duration parse(
      String text, Numbers.Convention convention, Optional<Unit> bareUnit, String remedy) {
    String tidy = CharMatcher.whitespace().trimAndCollapseFrom(text, ' ').toLowerCase(Locale.ROOT);
    if (tidy.startsWith("-")) {
      throw new BadValue("is negative. Give a duration of 0 or more.");
    }
    if (tidy.isEmpty() || tidy.length() > LONGEST) {
      throw notDuration();
    }
    try {
      if (tidy.startsWith("p") && !tidy.contains("-")) {
        return Duration.parse(tidy);
      }
      if (!BARE.matcher(tidy).matches()) {
        return ofSeconds(seconds(tidy, convention));
      }
      BigDecimal number = Numbers.decimal(tidy, convention);
      if (bareUnit.isEmpty() && number.signum() != 0) {
        throw new BadValue("has no unit. Write it like 2h or 90min" + remedy + ".");
      }
      return ofSeconds(number.multiply(bareUnit.orElse(Dimension.TIME.base()).size()));
    } catch (DateTimeException e) {
      throw notDuration();
    } catch (ArithmeticException e) {
      throw new BadValue("is over the limit of 292 years. Give a shorter duration.");
    }
  }

  /** Returns a duration in seconds, exactly. */
  public static BigDecimal seconds(Duration duration) {
    return BigDecimal.valueOf(duration.toSeconds())
        .add(BigDecimal.valueOf(duration.toNanosPart(), 9));
  }

  private static BigDecimal seconds(String text, Numbers.Convention convention) {
    Matcher clock = CLOCK.matcher(text);
    if (clock.matches()) {
      long days = clock.group(1) == null ? 0 : Long.parseLong(clock.group(1));
      long minutes =
          (days * 24 + Long.parseLong(clock.group(2))) * 60 + Long.parseLong(clock.group(3));
      return BigDecimal.valueOf(minutes * 60)
          .add(new BigDecimal(clock.group(4) == null ? "0" : clock.group(4)));
    }
    String parts = HOURS_THEN_MINUTES.matcher(text).matches() ? text + "m" : text;
    Matcher part = PART.matcher(parts);
    BigDecimal seconds = BigDecimal.ZERO;
    int end = 0;
    while (part.find()) {
      Unit unit = Unit.find(part.group(2), TIME).orElseThrow(Durations::notDuration);
      seconds = seconds.add(Numbers.decimal(part.group(1), convention).multiply(unit.size()));
      end = part.end();
    }
    if (end < parts.length()) {
      throw notDuration();
    }
    return seconds;
  }

  private static Duration ofSeconds(BigDecimal seconds) {
    return Duration.ofNanos(
        seconds.movePointRight(9).setScale(0, RoundingMode.HALF_EVEN).longValueExact());
  }

  private static BadValue notDuration() {
    return new BadValue("is not a duration. Write it like 90min, 1h30m or 1:30.");
  }
}
