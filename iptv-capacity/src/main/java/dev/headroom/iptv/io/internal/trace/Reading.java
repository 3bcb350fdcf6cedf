package dev.headroom.iptv.io.internal.trace;

import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.internal.reading.Ledger;
import dev.headroom.frontend.internal.reading.RowFilter;
import dev.headroom.iptv.io.TraceOptions;
import dev.headroom.iptv.io.TraceOptions.Repeats;
import java.util.List;

/**
 * What every reader of a trace is asked for.
 *
 * @param table the table's name: {@code demand}, or that of its one class
 * @param classes the classes whose series it holds
 */
public record Reading(
    String table, List<String> classes, TraceOptions options, Clock clock, Inputs inputs) {

  /** Returns an empty series that treats repeated times as the options say. */
  public Samples samples(String origin, String className, Meaning meaning, Samples.Form form) {
    return new Samples(origin, className, meaning, form, options.repeats().orElse(Repeats.ADD));
  }

  /** Returns each {@code --where} on this table. */
  List<RowFilter> filters() {
    return Ledger.of(inputs).settings().filters(table);
  }
}
