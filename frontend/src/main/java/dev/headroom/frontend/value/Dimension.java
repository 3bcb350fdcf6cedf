package dev.headroom.frontend.value;

import java.math.BigDecimal;

/** What a unit measures. */
public enum Dimension {
  /** Things counted, such as cores. A bare number is a count, and {@code 500m} is half of one. */
  COUNT("1", "2 or 500m"),
  /** Bytes. */
  DATA("B", "4Gi or 512 MB"),
  /** Cycles a second. */
  FREQUENCY("Hz", "2.4 GHz"),
  /** Bits a second. */
  RATE("bps", "10 Gbps"),
  /** Seconds. */
  TIME("s", "5 ms or 1h30m");

  private final String baseSymbol;
  private final String example;

  Dimension(String baseSymbol, String example) {
    this.baseSymbol = baseSymbol;
    this.example = example;
  }

  /** Returns the unit of size 1. */
  public Unit base() {
    return new Unit(baseSymbol, this, BigDecimal.ONE);
  }

  /** Returns amounts to show in a message. */
  public String example() {
    return example;
  }
}
