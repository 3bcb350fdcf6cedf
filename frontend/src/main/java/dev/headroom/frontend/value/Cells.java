package dev.headroom.frontend.value;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns values into the text of cells. */
public final class Cells {
  private static final MathContext DOUBLE_DIGITS = new MathContext(15);

  private Cells() {}

  /**
   * Returns a cell as it is written: nothing for null and empty optionals, numbers without
   * exponent, times in ISO 8601, enum constants in lower case with hyphens, and collections joined
   * by {@code |}.
   */
  public static String text(@Nullable Object cell) {
    Object value = unwrap(cell);
    if (value == null) {
      return "";
    } else if (value instanceof Double number) {
      return numberText(number);
    } else if (value instanceof BigDecimal number) {
      return number.stripTrailingZeros().toPlainString();
    } else if (value instanceof ZonedDateTime time) {
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
    } else if (value instanceof OffsetDateTime time) {
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
    } else if (value instanceof Enum<?> constant) {
      return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    } else if (value instanceof Collection<?> items) {
      return items.stream().map(Cells::text).collect(Collectors.joining("|"));
    }
    return value.toString();
  }

  /** Returns what an optional cell holds, or null if it is empty. Other cells come back as is. */
  public static @Nullable Object unwrap(@Nullable Object cell) {
    if (cell instanceof Optional<?> optional) {
      return optional.orElse(null);
    } else if (cell instanceof OptionalDouble optional) {
      return optional.isPresent() ? optional.getAsDouble() : null;
    } else if (cell instanceof OptionalInt optional) {
      return optional.isPresent() ? optional.getAsInt() : null;
    } else if (cell instanceof OptionalLong optional) {
      return optional.isPresent() ? optional.getAsLong() : null;
    }
    return cell;
  }

  private static String numberText(double number) {
    if (!Double.isFinite(number)) {
      return Double.isNaN(number) ? "" : Double.toString(number);
    }
    if (number == Math.rint(number) && Math.abs(number) < 0x1p53) {
      return Long.toString((long) number);
    }
    return BigDecimal.valueOf(number).round(DOUBLE_DIGITS).stripTrailingZeros().toPlainString();
  }
}
