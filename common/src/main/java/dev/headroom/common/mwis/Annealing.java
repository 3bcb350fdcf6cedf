package dev.headroom.common.mwis;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Simulated annealing whose one move puts a vertex in and its neighbours out.
 *
 * <p>Trying a move is O(1), so it suits graphs of any size. It sweeps over all vertices at each
 * temperature, and each cooling is longer than the one before. Temperatures are shares of the mean
 * weight of the chosen vertices.
 */
final class Annealing implements Search {
  private static final double HOT = 0.2;
  private static final double COLD_IF_WEIGHTS_ARE_EQUAL = 0.11;
  private static final double COLD = 0.01;
  private static final int FIRST_SWEEPS = 20;
  private static final double GROWTH = 1.3;
  private static final int TRY_WORK = 3;
  private static final int QUANTILES = 1 << 12;

  /** The logistic distribution: the gain that a move needs, at temperature 1. */
  private static final double[] NOISE =
      IntStream.range(0, QUANTILES)
          .mapToDouble(rank -> StrictMath.log((rank + 0.5) / (QUANTILES - rank - 0.5)))
          .toArray();

  private final Selection selection;
  private final SplittableRandom random;
  private final double cold;
  private long sweeps = FIRST_SWEEPS;
  private long sweep;

  Annealing(Incumbent incumbent, long seed) {
    double[] weights = incumbent.weights;
    boolean equal = Arrays.stream(weights).allMatch(weight -> weight == weights[0]);
    this.selection = new Selection(incumbent);
    this.random = new SplittableRandom(seed);
    this.cold = equal ? COLD_IF_WEIGHTS_ARE_EQUAL : COLD;
  }

  @Override
  public double share() {
    return 0.5;
  }

  @Override
  public long advance() {
    if (++sweep > sweeps) {
      sweep = 0;
      sweeps = (long) (sweeps * GROWTH);
    }
    double temperature =
        selection.meanUnits() * HOT * StrictMath.pow(cold / HOT, (double) sweep / sweeps);
    long[] gain = selection.gain;
    for (int vertex = 0; vertex < gain.length; vertex++) {
      double needed = temperature * NOISE[random.nextInt() & (QUANTILES - 1)];
      if ((double) gain[vertex] > needed && !selection.chosen[vertex]) {
        selection.putIn(vertex);
      }
    }
    selection.offerIfBest();
    return (long) TRY_WORK * gain.length + selection.takeWork();
  }
}
