package dev.headroom.frontend.internal.display;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Numbers, shares, durations and times for a sentence. The machine's locale plays no part. */
public final class Words {
  private static final int DIGITS = 6;
  private static final MathContext ROUGH_DIGITS = new MathContext(3);
  private static final MathContext SMALL_SHARE_DIGITS = new MathContext(2);
  private static final int GROUP = 3;
  private static final double SMALLEST_PLAIN = 1e-9;
  private static final double LARGEST_PLAIN = 1e18;
  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

  /** A share this close to 1 is what rounding left of a sum that makes up the whole. */
  private static final double ROUNDING_RESIDUE = 1e-13;

  private static final double MINUTE = 60;
  private static final double HOUR = 3600;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("EEE d MMM uuuu, HH:mm", Locale.ENGLISH);

  private Words() {}

  /** Returns a number with its thousands grouped and a fraction rounded to six digits in all. */
  public static String number(double number) {
    if (!Double.isFinite(number)) {
      return Double.toString(number);
    }
    BigDecimal exact = BigDecimal.valueOf(number);
    BigDecimal rounded = exact.round(new MathContext(DIGITS)).stripTrailingZeros();
    double magnitude = Math.abs(number);
    if (magnitude >= LARGEST_PLAIN || (magnitude > 0 && magnitude < SMALLEST_PLAIN)) {
      return rounded.toString();
    }
    StringBuilder text =
        new StringBuilder(
            (rounded.scale() < 0 ? exact.setScale(0, RoundingMode.HALF_UP) : rounded)
                .toPlainString());
    int point = text.indexOf(".");
    int firstDigit = number < 0 ? 1 : 0;
    for (int at = (point < 0 ? text.length() : point) - GROUP; at > firstDigit; at -= GROUP) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  /** Returns a number to three digits, but with all of its whole part. */
  public static String roughly(double number) {
    return Double.isFinite(number) && Math.abs(number) < 100
        ? number(BigDecimal.valueOf(number).round(ROUGH_DIGITS).doubleValue())
        : number(Math.rint(number));
  }

  /** Returns "1 row" or "1,200 rows", for a noun whose plural ends in a plain s. */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /**
   * Returns a share such as "98.5%". It gains digits near either end, so that only nothing reads as
   * 0% and only the whole as 100%. What is not finite reads as nothing.
   */
  public static String percent(double share) {
    if (!Double.isFinite(share)) {
      return "";
    } else if (share != 0 && Math.abs(share) < SMALLEST_PLAIN) {
      return "almost 0%";
    } else if (Math.abs(share - 1) < ROUNDING_RESIDUE) {
      return "100%";
    }
    BigDecimal exact = BigDecimal.valueOf(share).movePointRight(2);
    BigDecimal shown =
        Math.abs(share) < 0.01
            ? exact.round(SMALL_SHARE_DIGITS)
            : exact.setScale(1, RoundingMode.HALF_UP);
    while (shown.compareTo(HUNDRED) == 0) {
      shown = exact.setScale(shown.scale() + 1, RoundingMode.HALF_UP);
    }
    return shown.stripTrailingZeros().toPlainString() + "%";
  }

  /** Returns seconds to about three digits, in seconds, minutes or hours. */
  public static String duration(double seconds) {
    if (seconds < 2 * MINUTE) {
      return roughly(seconds) + " s";
    }
    return seconds < 2 * HOUR ? roughly(seconds / MINUTE) + " min" : roughly(seconds / HOUR) + " h";
  }

  /**
   * Returns a time such as "Mon 4 Jan 2027, 09:30 Europe/Berlin", with its seconds if it has any.
   */
  public static String time(ZonedDateTime time) {
    String zone = time.getZone().normalized().getId();
    String seconds =
        time.getSecond() == 0 ? "" : String.format(Locale.ROOT, ":%02d", time.getSecond());
    return TIME.format(time) + seconds + " " + (zone.equals("Z") ? "UTC" : zone);
  }
}
