package dev.headroom.change.internal.sim;

import com.google.common.math.Stats;
import dev.headroom.change.model.Estimate;

/** Student's 95% confidence interval for the mean of up to twenty samples. */
final class Confidence {
  /** The 97.5% quantiles of the t distribution, from one degree of freedom on. */
  private static final double[] QUANTILES = {
    12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228, 2.201, 2.179, 2.160,
    2.145, 2.131, 2.120, 2.110, 2.101, 2.093
  };

  private Confidence() {}

  static Estimate of(double[] samples) {
    if (samples.length < 2) {
      return new Estimate(samples.length == 0 ? Double.NaN : samples[0], Double.NaN);
    }
    Stats stats = Stats.of(samples);
    return new Estimate(
        stats.mean(),
        QUANTILES[samples.length - 2]
            * stats.sampleStandardDeviation()
            / Math.sqrt(samples.length));
  }
}
