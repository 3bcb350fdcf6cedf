package dev.headroom.iptv.internal.solver.scaling;

import java.util.Arrays;
import java.util.List;

/**
 * One way to size the fleet: a basis, plus a margin.
 *
 * @param basis the demand to provide for
 * @param margin how many of the basis's typical errors to add. Below 0, the queue takes up the rest
 */
record Rule(Basis basis, double margin) {
  /** Closer margins waste less between them, and each costs a simulated fleet for every basis. */
  private static final double[] MARGINS = {
    -8, -2, -1, -0.5, 0, 0.4, 0.8, 1.2, 1.6, 2, 2.5, 3, 3.6, 4.3, 5.2, 6.3, 8, 10, 13, 17, 23, 32,
    48
  };

  /** Every rule. Those of a basis are together, in order of margin. */
  static final List<Rule> ALL =
      Arrays.stream(Basis.values())
          .flatMap(basis -> Arrays.stream(MARGINS).mapToObj(margin -> new Rule(basis, margin)))
          .toList();

  /** The rule to follow until the others have a record. */
  static final int FIRST = ALL.indexOf(new Rule(Basis.RECENT_PEAK, 3));
}
