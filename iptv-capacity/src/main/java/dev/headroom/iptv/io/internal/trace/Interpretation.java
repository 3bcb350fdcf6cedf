package dev.headroom.iptv.io.internal.trace;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.iptv.io.TraceOptions;
import dev.headroom.iptv.io.TraceOptions.Values;
import dev.headroom.iptv.io.internal.trace.Meaning.Ground;

/** Settles whether a series holds counts, rates or a counter, and asks where that is in doubt. */
final class Interpretation {
  /**
   * A series that never falls looks like a counter after this many rises, if it is large or is
   * whole numbers where rates were expected. Fewer would question more short stretches of growth.
   */
  private static final int FEW_RISES = 4;

  /** A series is large if it begins at this many mean rises. Less questions ordinary growth. */
  private static final double LARGE = 20;

  /**
   * Any series looks like a counter with this many rises for each fall, and for one more. Fewer
   * would question a smooth morning, and more would miss a counter that often restarts.
   */
  private static final int RISES_A_FALL = 20;

  private Interpretation() {}

  /**
   * Returns what a sorted series' numbers are: what the user says, or else what its source does.
   */
  static Values of(Samples samples, TraceOptions options, Inputs inputs) {
    Meaning meaning = samples.meaning();
    if (meaning.values() == Values.LOG) {
      return Values.LOG;
    } else if (options.values().filter(given -> given != Values.LOG).isPresent()) {
      return options.values().get();
    }
    String subject = samples.origin() + ": '" + samples.className() + "' ";
    if (meaning.ground() == Ground.OPEN) {
      throw new InputException(
          subject
              + "comes from a query that does not say over what time it counts. Give --values"
              + " count (in each step), rate (a second) or counter, or export a plain rate.");
    } else if (meaning.isGuess() && looksLikeCounter(samples)) {
      String doubt =
          subject
              + "keeps rising, as a running total does. Give --values counter if it is one, and"
              + " otherwise --values count (in each step) or rate (a second).";
      if (meaning.ground() == Ground.ASSUMED) {
        throw new InputException(doubt);
      }
      inputs.warn(doubt + " It is read as counts.");
    }
    return meaning.values() == Values.COUNTER && !samples.seldomFalls()
        ? Values.COUNT
        : meaning.values();
  }

  private static boolean looksLikeCounter(Samples samples) {
    double first = Double.NaN;
    double before = Double.NaN;
    double risen = 0;
    int rises = 0;
    int falls = 0;
    boolean whole = true;
    for (int index = 0; index < samples.size(); index++) {
      double value = samples.value(index);
      if (!Double.isNaN(value)) {
        first = Double.isNaN(first) ? value : first;
        risen += value > before ? value - before : 0;
        rises += value > before ? 1 : 0;
        falls += value < before ? 1 : 0;
        whole &= value == Math.rint(value);
        before = value;
      }
    }
    boolean large = first >= LARGE * risen / Math.max(1, rises);
    // A counter that restarts loses most of its height, which a steady rate does not.
    boolean restarted = falls == 1 && before < first / 2;
    return rises >= RISES_A_FALL * (falls + 1L)
        || (rises >= FEW_RISES && large && (falls == 0 || restarted))
        || (rises > FEW_RISES && falls == 0 && whole && samples.meaning().values() == Values.RATE);
  }
}
