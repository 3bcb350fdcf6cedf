package dev.headroom.iptv.io.internal.trace;

import dev.headroom.frontend.input.Spelling;
import java.util.Collection;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Tells the labels that say what a series measures from those that say where. That depends on the
 * source: {@code result} names a query in InfluxDB's export, and an outcome in Prometheus.
 */
enum Measures {
  REPLY("__name__|query_id|metric|stat(istic)?|le|quantile"),
  INFLUX("_field|_measurement|result|le|quantile"),
  /** Any other table. Its headers are compared without case and punctuation. */
  TABLE(
      "name|metric(name)?|field|measurement|measure(name)?|variable|query|stat(istic)?|aggregation|unit|le|quantile");

  /** Labels that only the export of a database of series has. */
  private static final Set<String> OF_EXPORTS = Set.of("field", "query");

  private final Pattern names;

  Measures(String names) {
    this.names = Pattern.compile(names);
  }

  static Measures ofTable(Collection<String> columns) {
    return columns.contains("_field") || (columns.contains("result") && columns.contains("table"))
        ? INFLUX
        : TABLE;
  }

  static boolean marksExport(String label) {
    return OF_EXPORTS.contains(Spelling.fold(label));
  }

  boolean has(String label) {
    return names.matcher(this == TABLE ? Spelling.fold(label) : label).matches();
  }
}
