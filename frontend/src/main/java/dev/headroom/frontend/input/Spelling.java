package dev.headroom.frontend.input;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Compares names the way people mean them, and finds the name behind a slip of the keyboard. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 200;
  private static final int LISTED = 12;

  private Spelling() {}

  /** Returns a name without case, spacing and punctuation: "CPU Demand" gives "cpudemand". */
  public static String fold(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    StringBuilder folded = new StringBuilder();
    for (int i = 0; i < lower.length(); i += Character.charCount(lower.codePointAt(i))) {
      if (Character.isLetterOrDigit(lower.codePointAt(i))) {
        folded.appendCodePoint(lower.codePointAt(i));
      }
    }
    return folded.isEmpty() ? name : folded.toString();
  }

  /** Returns the candidate that the name most likely misspells, if any is near enough. */
  public static Optional<String> nearest(String name, Collection<String> candidates) {
    String folded = fold(name);
    if (folded.length() > LONGEST_COMPARED) {
      return Optional.empty();
    }
    int least = (folded.length() < 3 ? 0 : folded.length() < 7 ? 1 : 2) + 1;
    Optional<String> best = Optional.empty();
    for (String candidate : candidates) {
      String other = fold(candidate);
      if (Math.abs(other.length() - folded.length()) < least) {
        int distance = edits(folded, other);
        if (distance < least) {
          least = distance;
          best = Optional.of(candidate);
        }
      }
    }
    return best;
  }

  /** Returns a sentence that offers the nearest name, or all names if they are few. */
  public static String advice(String name, Collection<String> candidates) {
    return nearest(name, candidates)
        .map(near -> "Did you mean " + InputException.quote(near) + "?")
        .orElseGet(
            () ->
                candidates.isEmpty() || candidates.size() > LISTED
                    ? "Correct the name, or add it to its table."
                    : "Use one of: " + String.join(", ", candidates) + ".");
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours. */
  private static int edits(String from, String to) {
    int[][] cost = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replaced = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replaced, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[from.length()][to.length()];
  }
}
