package dev.headroom.frontend.value;

import dev.headroom.frontend.input.Inputs.DecimalMark;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads numbers with either decimal mark, grouped thousands and exponents. */
public final class Numbers {
  /** Decides what the one mark in a number such as 1,234 or 1.234 stands for. */
  public interface Convention {
    /** Returns whether the mark is the decimal one, or throws {@link BadValue} if nothing tells. */
    boolean isDecimal(DecimalMark mark);
  }

  /** The convention of options and formats with a specification: 1,234 is refused. */
  public static final Convention PLAIN =
      mark -> {
        if (mark == DecimalMark.COMMA) {
          throw new BadValue("is ambiguous. Write it with a decimal point and no grouping.");
        }
        return true;
      };

  private static final int LONGEST = 100;
  private static final int EXACT_DIGITS = 15;
  private static final int LARGEST_EXPONENT = 300;
  private static final double[] POWERS_OF_TEN =
      IntStream.rangeClosed(0, EXACT_DIGITS).mapToDouble(n -> Math.pow(10, n)).toArray();
  private static final Pattern UNDECIDED = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern SPACED =
      Pattern.compile("(?<=\\d)[ '’_\\u00A0\\u202F\\u2009](?=\\d{3}(?!\\d))");
  private static final Pattern WITH_POINT = shape(",", "\\.");
  private static final Pattern WITH_COMMA = shape("\\.", ",");

  private Numbers() {}

  /** Returns the number, quickly if it is plain digits. */
  public static double parse(String text, Convention convention) {
    long digits = 0;
    int point = -1;
    int length = text.length();
    boolean plain = length > 0 && length <= EXACT_DIGITS;
    for (int i = 0; plain && i < length; i++) {
      char next = text.charAt(i);
      if (next >= '0' && next <= '9') {
        digits = digits * 10 + (next - '0');
      } else {
        plain = (next == '.' || next == ',') && point < 0 && i > 0;
        point = i;
      }
    }
    if (!plain) {
      return decimal(text, convention).doubleValue();
    }
    if (point < 0) {
      return (double) digits;
    }
    boolean undecided = length - point == 4 && point <= 3 && text.charAt(0) != '0';
    DecimalMark mark = text.charAt(point) == '.' ? DecimalMark.POINT : DecimalMark.COMMA;
    return undecided && !convention.isDecimal(mark)
        ? (double) digits
        : digits / POWERS_OF_TEN[length - point - 1];
  }

  /** Returns the number exactly. */
  public static BigDecimal decimal(String text, Convention convention) {
    String tidy = tidy(text);
    DecimalMark mark;
    if (UNDECIDED.matcher(tidy).matches()) {
      boolean comma = tidy.indexOf(',') >= 0;
      boolean decimal = convention.isDecimal(comma ? DecimalMark.COMMA : DecimalMark.POINT);
      mark = comma == decimal ? DecimalMark.COMMA : DecimalMark.POINT;
    } else if (WITH_POINT.matcher(tidy).matches()) {
      mark = DecimalMark.POINT;
    } else if (WITH_COMMA.matcher(tidy).matches()) {
      mark = DecimalMark.COMMA;
    } else {
      throw new BadValue("is not a number. Write one such as 12 or 0.5.");
    }
    BigDecimal number =
        new BigDecimal(
            mark == DecimalMark.POINT
                ? tidy.replace(",", "")
                : tidy.replace(".", "").replace(',', '.'));
    if (Math.abs(number.precision() - number.scale()) > LARGEST_EXPONENT) {
      throw new BadValue("is out of range. Use another unit.");
    }
    return number;
  }

  /** Returns the decimal mark that this text proves, as 0,5 and 1,234.5 do and 1,234 does not. */
  public static Optional<DecimalMark> provenMark(String text) {
    String tidy = tidy(text);
    boolean point = WITH_POINT.matcher(tidy).matches();
    return point == WITH_COMMA.matcher(tidy).matches()
        ? Optional.empty()
        : Optional.of(point ? DecimalMark.POINT : DecimalMark.COMMA);
  }

  private static String tidy(String text) {
    return text.length() > LONGEST ? "" : SPACED.matcher(text.replace('−', '-')).replaceAll("");
  }

  private static Pattern shape(String group, String mark) {
    String whole = "(?:\\d+|[1-9]\\d{0,2}(?:" + group + "\\d{3})+)";
    return Pattern.compile(
        "[+-]?(?:" + whole + "(?:" + mark + "\\d*)?|" + mark + "\\d+)(?:[eE][+-]?\\d{1,4})?");
  }
}
