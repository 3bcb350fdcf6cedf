package dev.headroom.frontend.internal.display;

/** A cell or figure that reads as a percentage, and still sorts as a number. 1 is 100%. */
public record Percent(double share) {
  @Override
  public String toString() {
    return Words.percent(share);
  }
}
