package dev.headroom.common.solve;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;

/** The checks that make a model valid once built. Each throws {@link InvalidProblemException}. */
public final class Require {
  private Require() {}

  /** Refuses, with a message in the style of {@link String#format}, unless the condition holds. */
  @SuppressWarnings("AnnotateFormatMethod") // keeps Error Prone's annotations out of the API
  public static void that(boolean condition, String format, Object... arguments) {
    if (!condition) {
      throw new InvalidProblemException(String.format(Locale.ROOT, format, arguments));
    }
  }

  /** Refuses a blank name for a {@code kind} of thing. */
  public static void name(String name, String kind) {
    that(!name.isBlank(), "One %s has an empty name. Give it a name.", kind);
  }

  /** Refuses a value of the {@code owner}'s {@code field} that is negative or not finite. */
  public static void nonNegative(double value, String field, String owner) {
    if (!(value >= 0 && Double.isFinite(value))) {
      that(false, "The %s of %s is %s. Give a finite number, 0 or more.", field, owner, value);
    }
  }

  /** Refuses a value of the {@code owner}'s {@code field} that is not above 0 or not finite. */
  public static void positive(double value, String field, String owner) {
    if (!(value > 0 && Double.isFinite(value))) {
      that(false, "The %s of %s is %s. Give a finite number above 0.", field, owner, value);
    }
  }

  /** Returns the names of the items, in order, and refuses a name that occurs twice. */
  public static <T> Set<String> uniqueNames(
      Collection<T> items, Function<T, String> nameOf, String kind) {
    Set<String> names = new LinkedHashSet<>();
    for (T item : items) {
      String name = nameOf.apply(item);
      that(names.add(name), "The %s '%s' occurs twice. Give each its own name.", kind, name);
    }
    return names;
  }

  /** Refuses a reference by {@code owner} to a {@code kind} of thing that does not exist. */
  public static void known(String name, Set<String> names, String kind, String owner) {
    if (!names.contains(name)) {
      that(false, "%s names the unknown %s '%s'. Add it or correct the name.", owner, kind, name);
    }
  }
}
