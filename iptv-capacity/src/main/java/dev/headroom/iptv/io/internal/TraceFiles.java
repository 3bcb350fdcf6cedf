package dev.headroom.iptv.io.internal;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.internal.access.TableAccess;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.iptv.io.TraceOptions.Values;
import dev.headroom.iptv.io.internal.cloudwatch.MetricData;
import dev.headroom.iptv.io.internal.influx.AnnotatedCsv;
import dev.headroom.iptv.io.internal.log.AccessLog;
import dev.headroom.iptv.io.internal.log.JsonLines;
import dev.headroom.iptv.io.internal.prometheus.PrometheusReply;
import dev.headroom.iptv.io.internal.trace.Reading;
import dev.headroom.iptv.io.internal.trace.Samples;
import dev.headroom.iptv.io.internal.trace.TraceReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the file of a trace, tells its format by its content, and hands it to that reader. */
final class TraceFiles {
  /**
   * A format is recognised within this many characters. More finds it behind a long preamble or
   * first line, and reads more of every other file.
   */
  private static final int HEAD_CHARACTERS = 16_384;

  private static final Set<String> NO_TEXT = Set.of("xlsx", "xlsm", "xls", "ods", "numbers");

  private TraceFiles() {}

  /** Returns the log that a scenario's folder has under a table's name, such as demand.log. */
  static Optional<Path> logOf(Scenario scenario, String table) {
    if (!Files.isDirectory(scenario.path()) || !table.matches("[\\p{L}\\p{N}_ .-]+")) {
      return Optional.empty();
    }
    List<Path> logs =
        Stream.of(".log", ".jsonl", ".ndjson")
            .flatMap(ending -> Stream.of(ending, ending + ".gz"))
            .map(ending -> scenario.resolve(table + ending))
            .filter(Files::isRegularFile)
            .toList();
    if (logs.size() > 1) {
      throw new InputException(
          String.format(
              "%s and %s are both the table '%s'. Keep one, or choose with --table %3$s=FILE.",
              logs.get(0), logs.get(1), table));
    }
    return logs.stream().findFirst();
  }

  static List<Samples> read(Scenario scenario, Reading reading) {
    String table = reading.table();
    Optional<InputFile> found =
        scenario.fileOf(table).or(() -> logOf(scenario, table)).map(scenario.inputs()::open);
    if (found.isEmpty() || NO_TEXT.contains(found.get().extension())) {
      return TraceReader.read(scenario, reading);
    }
    InputFile file = found.get();
    String head = file.head(HEAD_CHARACTERS);
    boolean json =
        file.extension().equals("json")
            || head.stripLeading().startsWith("{")
            || head.stripLeading().startsWith("[");
    boolean lines = JsonLines.holds(file, head);
    if (json && MetricData.holds(head)) {
      return MetricData.read(file, reading);
    } else if (json && PrometheusReply.holds(head) && (!lines || head.contains("\"resultType\""))) {
      return PrometheusReply.read(file, reading);
    } else if (lines) {
      TableAccess.INSTANCE.supply(scenario, table, file, new JsonLines(file));
    } else if (AnnotatedCsv.holds(head)) {
      TableAccess.INSTANCE.supply(scenario, table, file, new AnnotatedCsv(file));
    } else if (AccessLog.holds(file, head)) {
      TableAccess.INSTANCE.supply(scenario, table, file, new AccessLog(file));
      return TraceReader.read(
          scenario,
          new Reading(
              table,
              reading.classes(),
              reading.options().withValues(Values.LOG),
              reading.clock(),
              reading.inputs()));
    } else if (scenario.fileOf(table).isEmpty()) {
      throw file.error(
          1,
          "this is no access log in a known format, and no JSON lines. If it is a table, give --table "
              + table
              + "="
              + file.path()
              + ".");
    }
    return TraceReader.read(scenario, reading);
  }
}
