package dev.headroom.common.solve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.stream.DoubleStream;

/**
 * A scale on which amounts are whole numbers, so that 0.1 + 0.2 fits in 0.3.
 *
 * <p>Models hold amounts as doubles. Each stands for the decimal that it prints as, to 15
 * significant digits and at most 9 places. Solvers count in the {@code long} units of a scale;
 * checkers add the {@linkplain #decimal decimals} themselves.
 */
public final class FixedPoint {
  private static final int MOST_PLACES = 9;
  private static final MathContext DOUBLE_DIGITS = new MathContext(15, RoundingMode.HALF_EVEN);

  /** Below this many units, an amount survives the trip through a double. */
  private static final double MOST_UNITS = 1e15;

  /** Leaves room to add two totals. */
  private static final double MOST_TOTAL_UNITS = 0x1p61;

  private final String what;
  private final int places;
  private final double unitsPerOne;

  private FixedPoint(String what, int places) {
    this.what = what;
    this.places = places;
    this.unitsPerOne = Math.pow(10, places);
  }

  /**
   * Returns the coarsest scale that holds all these amounts and their sum exactly.
   *
   * @param what the amounts' name in messages, such as "memory"
   * @throws InvalidProblemException if no scale holds them
   */
  public static FixedPoint coarsest(String what, DoubleStream amounts) {
    FixedPoint scale = new FixedPoint(what, 0);
    double largest = 0;
    double total = 0;
    for (double amount : amounts.toArray()) {
      if (!scale.holdsPlainly(amount)) {
        BigDecimal exact = decimal(amount);
        Require.that(
            exact.signum() != 0,
            "The %s %s is finer than 9 decimal places. Use a smaller unit.",
            what,
            amount);
        scale = new FixedPoint(what, Math.max(scale.places, exact.stripTrailingZeros().scale()));
      }
      largest = Math.max(largest, Math.abs(amount));
      total += Math.abs(amount);
    }
    if (!scale.fits(largest, total)) {
      throw scale.overflow(largest);
    }
    return scale;
  }

  /**
   * Returns the finest scale with room for amounts up to {@code largest} and sums up to {@code
   * total}, for when the amounts are not all known yet or may be divided.
   *
   * @throws InvalidProblemException if even whole numbers overflow
   */
  public static FixedPoint finest(String what, double largest, double total) {
    for (int places = MOST_PLACES; places >= 0; places--) {
      FixedPoint scale = new FixedPoint(what, places);
      if (scale.fits(largest, total)) {
        return scale;
      }
    }
    throw new FixedPoint(what, 0).overflow(largest);
  }

  /** Returns the decimal that an amount stands for. */
  public static BigDecimal decimal(double amount) {
    Require.that(Double.isFinite(amount), "%s is no amount. Give a finite number.", amount);
    if (amount == Math.rint(amount) && Math.abs(amount) < MOST_UNITS) {
      return BigDecimal.valueOf((long) amount);
    }
    BigDecimal printed = BigDecimal.valueOf(amount).round(DOUBLE_DIGITS);
    return printed.scale() > MOST_PLACES
        ? printed.setScale(MOST_PLACES, RoundingMode.HALF_EVEN)
        : printed;
  }

  /** Returns an amount as people write it: no exponent and no trailing zeros. */
  public static String text(double amount) {
    return decimal(amount).stripTrailingZeros().toPlainString();
  }

  /** Returns the number of decimal places that one unit stands for. */
  public int places() {
    return places;
  }

  /**
   * Returns an amount in units.
   *
   * @throws InvalidProblemException if it is too large or too fine for this scale
   */
  public long units(double amount) {
    if (holdsPlainly(amount)) {
      return Math.round(amount * unitsPerOne);
    }
    if (!fits(Math.abs(amount), 0)) {
      throw overflow(amount);
    }
    BigDecimal scaled = decimal(amount).movePointRight(places).stripTrailingZeros();
    Require.that(
        scaled.scale() <= 0 && scaled.signum() != 0,
        "The %s %s needs more than the %d decimal places that fit beside the largest amounts."
            + " Round it.",
        what,
        amount,
        places);
    return scaled.longValueExact();
  }

  /** Returns the amount that a number of units stands for. */
  public double amount(long units) {
    return units / unitsPerOne;
  }

  private boolean holdsPlainly(double amount) {
    double units = Math.rint(amount * unitsPerOne);
    return Math.abs(units) < MOST_UNITS && units / unitsPerOne == amount;
  }

  private boolean fits(double largest, double total) {
    return largest * unitsPerOne < MOST_UNITS && total * unitsPerOne < MOST_TOTAL_UNITS;
  }

  private InvalidProblemException overflow(double largest) {
    return new InvalidProblemException(
        String.format(
            "Amounts of %s up to %s, with %d decimal places, overflow exact arithmetic."
                + " Round them or use a larger unit.",
            what, largest, places));
  }
}
