package dev.headroom.benchmarks;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The whole numbers of a published instance, one after another. */
public final class Numbers {
  private static final Pattern NUMBER = Pattern.compile("-?\\b\\d[\\w.]*");

  private final Path file;
  private final Iterator<String> words;
  private int taken;

  /** Takes the numbers from some lines of a file, and passes over the names between them. */
  public Numbers(Path file, List<String> lines) {
    this.file = file;
    words =
        lines.stream()
            .flatMap(line -> NUMBER.matcher(line).results())
            .map(MatchResult::group)
            .iterator();
  }

  /** Returns the next number, which must lie from 0 up to but not including a limit. */
  public int below(int limit) {
    if (!words.hasNext()) {
      throw refusal("it ends after " + taken + " numbers");
    }
    String word = words.next();
    taken++;
    if (!word.matches("\\d{1,10}") || Long.parseLong(word) >= limit) {
      throw refusal("number " + taken + " is " + word + ", not a whole number below " + limit);
    }
    return Integer.parseInt(word);
  }

  /** Returns the next number. */
  public int next() {
    return below(Integer.MAX_VALUE);
  }

  /** Refuses a file that holds more than was read. */
  public void requireEnd() {
    if (words.hasNext()) {
      throw refusal("it goes on after the " + taken + " numbers that its counts announce");
    }
  }

  private IllegalArgumentException refusal(String fault) {
    return new IllegalArgumentException(
        file + ": " + fault + ". Use the file as it is published; see docs/benchmarks.md.");
  }
}
