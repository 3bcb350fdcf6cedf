package dev.headroom.iptv.model;

import dev.headroom.common.solve.Require;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;

/**
 * What one server does, as an exact fraction in lowest terms. Work can be divided: a request that a
 * slot leaves unfinished is finished in a later one.
 *
 * @param requests how many requests a server serves
 * @param slots in how many slots it serves them
 */
public record ServerRate(int requests, int slots) {
  /** Reduces the fraction, and refuses a server that serves nothing. */
  public ServerRate {
    Require.that(
        requests > 0 && slots > 0,
        "A server serves %d requests in %d slots. Give 1 or more of each.",
        requests,
        slots);
    int divisor = BigInteger.valueOf(requests).gcd(BigInteger.valueOf(slots)).intValue();
    requests /= divisor;
    slots /= divisor;
  }

  /**
   * Returns the rate of a server that serves so many requests in a period, in slots of a length.
   */
  public static ServerRate of(double requests, Duration period, Duration slotLength) {
    Require.positive(requests, "rate", "a server");
    Require.that(
        period.compareTo(Duration.ZERO) > 0,
        "A server's rate is per %s. Give more than 0.",
        period);
    BigDecimal exact = BigDecimal.valueOf(requests);
    int decimals = Math.max(0, exact.scale());
    BigInteger above =
        exact.movePointRight(decimals).toBigInteger().multiply(nanoseconds(slotLength));
    BigInteger below = BigInteger.TEN.pow(decimals).multiply(nanoseconds(period));
    BigInteger divisor = above.gcd(below);
    Require.that(
        above.max(below).divide(divisor).bitLength() < Integer.SIZE,
        "The server rate %s is too large or has too many digits. Round it, or change the unit in"
            + " which requests are counted.",
        exact.toPlainString());
    return new ServerRate(above.divide(divisor).intValue(), below.divide(divisor).intValue());
  }

  private static BigInteger nanoseconds(Duration duration) {
    return BigInteger.valueOf(duration.toNanos());
  }

  /** Returns how many requests a server serves in one slot. */
  public double perSlot() {
    return (double) requests / slots;
  }
}
