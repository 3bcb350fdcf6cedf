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
  /** Closer margins waste less between them, and each costs a simulated fleet. */
  private static final double[] FINE = {
    -2, -1, -0.5, 0, 0.4, 0.8, 1.2, 1.6, 2, 2.5, 3, 3.6, 4.3, 5.2, 6.3, 8, 10, 13, 17, 23, 32, 48
  };

  /** Peaks and surges hold most of their margin already, so fewer steps do for them. */
  private static final double[] COARSE = {0, 0.7, 1.4, 2.2, 3, 4, 5.5, 8, 12, 20};

  /** Every rule. Saved states rely on the list, so another one needs a new format. */
  static final List<Rule> ALL =
      Arrays.stream(Basis.values())
          .flatMap(basis -> Arrays.stream(margins(basis)).mapToObj(each -> new Rule(basis, each)))
          .toList();

  /** The rule to follow until the others have a record. */
  static final int FIRST = ALL.indexOf(new Rule(Basis.RECENT_PEAK, 3));

  private static double[] margins(Basis basis) {
    return switch (basis) {
      case BACKLOG -> new double[] {0};
      case FORECAST, VOLATILITY, STEADY -> FINE;
      default -> COARSE;
    };
  }
}
