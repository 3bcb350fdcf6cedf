package dev.headroom.iptv.internal.solver.forecast;

import dev.headroom.common.solve.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Carries learnt numbers into a saved state or out of one. A class lists its fields once, in a
 * method {@code keep}, so that saving and resuming cannot drift apart.
 */
public final class Memory {
  private final Map<String, List<Double>> saved;
  private final String prefix;
  private final boolean saving;

  private Memory(Map<String, List<Double>> saved, String prefix, boolean saving) {
    this.saved = saved;
    this.prefix = prefix;
    this.saving = saving;
  }

  /** Returns a memory that copies fields into this map. */
  public static Memory savingTo(Map<String, List<Double>> saved) {
    return new Memory(saved, "", true);
  }

  /** Returns a memory that fills fields from this map. */
  public static Memory resuming(Map<String, List<Double>> saved) {
    return new Memory(saved, "", false);
  }

  /** Returns the memory of a part, whose names begin with this one. */
  public Memory part(String name) {
    return new Memory(saved, prefix + name + ".", saving);
  }

  /** Saves or fills an array. */
  public void keep(String name, double[] numbers) {
    if (saving) {
      // Adding zero turns -0.0 into 0.0, which is how it would come back from a file.
      saved.put(prefix + name, Arrays.stream(numbers).map(each -> each + 0.0).boxed().toList());
      return;
    }
    List<Double> found = saved.getOrDefault(prefix + name, List.of());
    Require.that(
        found.size() == numbers.length,
        "The saved state has %d numbers for '%s', but its options need %d. Resume it as it was"
            + " saved, or let a new controller learn from the history.",
        found.size(),
        prefix + name,
        numbers.length);
    Arrays.setAll(numbers, found::get);
  }

  /** Saves or fills the rows of a table. */
  public void keep(String name, double[][] rows) {
    for (int row = 0; row < rows.length; row++) {
      keep(name + "." + row, rows[row]);
    }
  }

  /** Returns the value that a field is to have: its own when saving, else the saved one. */
  public double keep(String name, double number) {
    double[] box = {number};
    keep(name, box);
    return box[0];
  }

  /** Returns the value that a counter is to have: its own when saving, else the saved one. */
  public long keepCount(String name, long count) {
    double kept = keep(name, (double) count);
    Require.that(
        kept >= 0 && kept == Math.rint(kept),
        "The saved state has %s for the count '%s'. Resume it as it was saved.",
        kept,
        prefix + name);
    return (long) kept;
  }
}
