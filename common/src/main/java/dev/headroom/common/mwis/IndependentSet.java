package dev.headroom.common.mwis;

import dev.headroom.common.solve.Status;

/** Vertices of which no two are adjacent, and what is known about heavier such sets. */
public final class IndependentSet {
  private final int[] vertices;
  private final double weight;
  private final double bound;

  IndependentSet(int[] vertices, double weight, double bound) {
    this.vertices = vertices;
    this.weight = weight;
    this.bound = bound;
  }

  /** Returns the vertices in rising order. */
  public int[] vertices() {
    return vertices.clone();
  }

  /** Returns the sum of the vertices' weights. */
  public double weight() {
    return weight;
  }

  /** Returns a weight that no independent set exceeds. */
  public double bound() {
    return bound;
  }

  /** Returns {@code OPTIMAL} if the set meets its bound, else {@code FEASIBLE}. */
  public Status status() {
    return weight >= bound ? Status.OPTIMAL : Status.FEASIBLE;
  }
}
