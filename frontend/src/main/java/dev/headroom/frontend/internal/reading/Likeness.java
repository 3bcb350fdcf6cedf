package dev.headroom.frontend.internal.reading;

import dev.headroom.frontend.input.Spelling;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How much a name in a user's files looks like one of ours, the strongest likeness first. */
public enum Likeness {
  /** It is our name or a known other name for it, but for case, spacing, a plural or a unit. */
  SAME,
  /** It is our name with a slip of the keyboard, or cut short. */
  MISSPELT,
  /** It is our name among other words, as in {@code earliest start}. */
  WITHIN,
  NONE;

  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\p{N})");

  /** What ticket systems put around the name of a field that a customer added. */
  private static final Pattern CUSTOM_FIELD = Pattern.compile("(?i)u_(.+)|custom field \\((.+)\\)");

  private static final Pattern NOTE = Pattern.compile("(?<=\\S)\\s*[(\\[][^(\\[]*[)\\]]$");

  /** Words that can follow a name and leave its meaning as it is. */
  private static final Set<String> FILLERS =
      Set.of(
          "date",
          "time",
          "datetime",
          "at",
          "on",
          "start",
          "utc",
          "list",
          "hour",
          "minute",
          "calendar",
          "schedule",
          "export");

  /** Words that mark a file as put aside. */
  private static final Set<String> PUT_ASIDE = Set.of("old", "bak", "backup", "copy", "orig");

  /** More words around a name find more rules, and more columns that are none. */
  private static final int MOST_OTHER_WORDS = 2;

  /** Compares a header with a column's name and its other names. */
  public static Likeness ofColumn(String header, String name, List<String> aliases) {
    Matcher custom = CUSTOM_FIELD.matcher(header);
    String field = custom.matches() ? custom.group(custom.group(1) == null ? 2 : 1) : header;
    String bare = NOTE.matcher(field).replaceFirst("");
    Likeness whole = ofWhole(bare, name, aliases);
    if (whole != NONE) {
      return whole;
    }
    String folded = Spelling.fold(bare);
    if (2 * folded.length() > Spelling.fold(name).length()
        && Spelling.fold(name).startsWith(folded)) {
      return MISSPELT;
    }
    List<String> words = words(bare);
    // An alias of one word, such as "type", means too many things to be looked for among others.
    return heads(words(name), words)
            || aliases.stream()
                .map(Likeness::words)
                .anyMatch(alias -> alias.size() > 1 && heads(alias, words))
        ? WITHIN
        : NONE;
  }

  /** Compares the name of a file, sheet or key with a table's name and its other names. */
  public static Likeness ofTable(String theirs, String name, List<String> aliases) {
    Likeness whole = ofWhole(theirs, name, aliases);
    if (whole != NONE) {
      return whole;
    }
    List<String> words = words(theirs);
    return Collections.indexOfSubList(words, words(name)) >= 0
            || aliases.stream().anyMatch(alias -> heads(words(alias), words))
        ? WITHIN
        : NONE;
  }

  /** Returns the first of the candidates with the strongest likeness, if any has one. */
  public static <T> Optional<T> best(Collection<T> candidates, Function<T, Likeness> likeness) {
    return candidates.stream()
        .filter(candidate -> likeness.apply(candidate) != NONE)
        .min(Comparator.comparing(likeness));
  }

  /** Returns whether a name says that its file or sheet is no longer in use. */
  static boolean putAside(String name) {
    return !Collections.disjoint(words(name), PUT_ASIDE);
  }

  private static Likeness ofWhole(String theirs, String name, List<String> aliases) {
    String joined = String.join("", words(theirs));
    if (joined.equals(String.join("", words(name)))
        || aliases.stream().anyMatch(alias -> joined.equals(String.join("", words(alias))))) {
      return SAME;
    }
    return Spelling.nearest(name, List.of(theirs)).isPresent() ? MISSPELT : NONE;
  }

  /** "hard deadline" and "deadline date" are deadlines, but "deadline reason" is a reason. */
  private static boolean heads(List<String> name, List<String> words) {
    int start = Collections.indexOfSubList(words, name);
    return start >= 0
        && words.size() - name.size() <= MOST_OTHER_WORDS
        && words.subList(start + name.size(), words.size()).stream()
            .allMatch(word -> FILLERS.contains(word) || Character.isDigit(word.charAt(0)));
  }

  /** Returns the words in lower case, each without the s of a plural. */
  private static List<String> words(String name) {
    List<String> words =
        WORD_BREAK
            .splitAsStream(name)
            .filter(word -> !word.isEmpty())
            .map(word -> word.toLowerCase(Locale.ROOT))
            .map(word -> word.length() > 2 && word.endsWith("s") ? chop(word) : word)
            .toList();
    return words.isEmpty() ? List.of(name) : words;
  }

  private static String chop(String word) {
    return word.substring(0, word.length() - 1);
  }
}
