package dev.headroom.frontend.internal.reading;

import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The reading options that {@link Inputs} has no setter for, and those that the scenario keeps. The
 * latter form a reading of their own, which is asked for whatever this one leaves open.
 */
public final class Settings {
  /** The table in which a scenario keeps its reading options. */
  public static final String TABLE = "reading_options";

  private final List<Map.Entry<ReadingOption, String>> given = new ArrayList<>();
  private final List<RowFilter> filters = new ArrayList<>();
  private final Set<String> allowedUnread = new HashSet<>();
  private Optional<Inputs> kept = Optional.empty();

  Settings() {}

  /** Takes the options that a scenario keeps, in place of an earlier scenario's. */
  public void keep(Optional<Inputs> options) {
    kept = options;
  }

  /** Returns the options that the scenario keeps. */
  public Optional<Inputs> kept() {
    return kept;
  }

  /** Returns the filters that were given to this very reading. */
  public List<RowFilter> ownFilters() {
    return List.copyOf(filters);
  }

  /** Returns a table's filters. One that was given replaces the kept ones on its column. */
  public List<RowFilter> filters(String table) {
    return merged(settings -> settings.filters, filter -> Spelling.fold(filter.target()))
        .filter(filter -> filter.table().equals(table))
        .toList();
  }

  /** Returns the options in force, as they are typed. */
  public List<String> inForce() {
    return merged(settings -> settings.given, option -> option.getKey().subject(option.getValue()))
        .map(option -> option.getKey().with(option.getValue()))
        .toList();
  }

  /** Returns whether the user knows that a file, sheet or column of this name is not read. */
  public boolean allowsUnread(String name) {
    return allowedUnread.contains(Spelling.fold(name))
        || keptSettings().filter(settings -> settings.allowsUnread(name)).isPresent();
  }

  void given(ReadingOption option, String value) {
    given.add(Map.entry(option, value));
  }

  void add(RowFilter filter) {
    filters.add(filter);
  }

  void allowUnread(String name) {
    allowedUnread.add(Spelling.fold(name));
  }

  private <T> Stream<T> merged(Function<Settings, List<T>> list, Function<T, String> subject) {
    List<String> settled = list.apply(this).stream().map(subject).toList();
    return Stream.concat(
        keptSettings().map(list).orElse(List.of()).stream()
            .filter(each -> !settled.contains(subject.apply(each))),
        list.apply(this).stream());
  }

  private Optional<Settings> keptSettings() {
    return kept.map(inputs -> Ledger.of(inputs).settings());
  }
}
