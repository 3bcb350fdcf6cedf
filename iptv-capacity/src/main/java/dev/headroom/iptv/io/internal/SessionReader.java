package dev.headroom.iptv.io.internal;

import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.iptv.io.internal.trace.Clock;
import dev.headroom.iptv.io.internal.trace.Samples;
import dev.headroom.iptv.io.internal.trace.TimeColumn;
import dev.headroom.iptv.io.internal.trace.TimeSource;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.SessionLog;
import dev.headroom.iptv.model.Viewing;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads a session log from the table {@code sessions}. */
public final class SessionReader {
  private static final TableSpec SPEC =
      TableSpec.of("sessions", "start").withOptional("kind", "duration", "end", "count");
  private static final Set<String> VIEWING_KINDS = Set.of("vod", "video", "viewing");
  private static final Set<String> CHANGE_KINDS = Set.of("icc", "change", "channelchange", "live");

  /** Viewings that begin in the same second and are equally long. */
  private record Group(long second, int seconds, long count) {}

  private final Table table;
  private final Inputs inputs;
  private final Clock clock;
  private final TimeColumn starts;
  private final TimeColumn ends;
  private final List<Group> viewings = new ArrayList<>();
  private final Samples changes;
  private long first = Long.MAX_VALUE;
  private long last = Long.MIN_VALUE;
  private long viewingCount;

  /** The viewings of no length, which are left out with a warning. */
  private long empty;

  private boolean changesHaveLengths;

  private SessionReader(Table table, Inputs inputs) {
    this.table = table;
    this.inputs = inputs;
    clock = new Clock(inputs);
    starts = new TimeColumn(table, TimeSource.of("start"), true, clock, inputs);
    ends = new TimeColumn(table, TimeSource.of("end"), true, clock, inputs);
    changes = Samples.ofRows(table.origin(), "icc");
  }

  /** Reads a scenario's sessions, if it has that table. */
  public static Optional<SessionLog> read(Scenario scenario) {
    return scenario
        .optionalTable(SPEC)
        .map(table -> new SessionReader(table, scenario.inputs()).read());
  }

  /** Reads a file of sessions. */
  public static SessionLog read(Path file, Inputs inputs) {
    return new SessionReader(Table.open(file, SPEC, inputs), inputs).read();
  }

  private SessionLog read() {
    table.forEach(this::add);
    if (empty > 0) {
      inputs.warn(table.origin() + ": " + empty + " viewings of no length are left out.");
    }
    if (changesHaveLengths) {
      inputs.warn(
          table.origin()
              + ": the lengths of channel changes are not read. --channel-change sets one for all.");
    }
    if (!table.has("kind")) {
      inputs.warn(
          table.origin() + ": there is no column 'kind', so every session is a video on demand.");
    }
    if (first > last) {
      throw table.error("there is no session. Add a row or more.");
    }
    List<Viewing> all = new ArrayList<>();
    for (Group group : viewings) {
      Viewing viewing = new Viewing((int) (group.second() - first), group.seconds());
      all.addAll(Collections.nCopies((int) group.count(), viewing));
    }
    long[] bySecond = new long[changes.size() == 0 ? 0 : (int) (last - first)];
    for (int index = 0; index < changes.size(); index++) {
      bySecond[(int) (changes.tick(index) - first)] += (long) changes.value(index);
    }
    return new SessionLog(all, Counts.of(bySecond), clock.moment(first * Clock.SECOND));
  }

  private void add(Row row) {
    long start = starts.read(row);
    long second = Math.floorDiv(start, Clock.SECOND);
    int count = row.has("count") ? row.count("count") : 1;
    boolean change = isChange(row);
    changesHaveLengths |= change && (row.has("duration") || row.has("end"));
    long seconds = change ? 1 : (length(row, start) + Clock.SECOND - 1) / Clock.SECOND;
    if (!row.sound() || count == 0) {
      return;
    } else if (seconds == 0) {
      empty += count;
      return;
    }
    first = Math.min(first, second);
    last = Math.max(last, second + seconds);
    viewingCount += change ? 0 : count;
    if (last - first > CapacityProblem.MAX_SLOTS || viewingCount > SessionLog.MAX_VIEWINGS) {
      throw table.error(
          String.format(
              "at line %d the log passes the limit of %d seconds or %d viewings. Check that row,"
                  + " or simulate less time.",
              row.line(), CapacityProblem.MAX_SLOTS, SessionLog.MAX_VIEWINGS));
    } else if (change) {
      changes.add(second, count);
    } else {
      viewings.add(new Group(second, (int) seconds, count));
    }
  }

  private boolean isChange(Row row) {
    String kind = table.has("kind") ? Spelling.fold(row.text("kind")) : "vod";
    if (!VIEWING_KINDS.contains(kind) && !CHANGE_KINDS.contains(kind)) {
      row.reject("kind", "is no kind of session. Give vod, or icc for a channel change.");
    }
    return !VIEWING_KINDS.contains(kind);
  }

  /** Returns a viewing's length in ticks, from its duration or else from its end. */
  private long length(Row row, long start) {
    if (row.has("duration") || !table.has("end")) {
      return Clock.ticks(row.duration("duration"));
    }
    long end = ends.readEnd(row, start);
    if (row.sound() && end < start) {
      row.reject("end", "is before the start. Correct one of them.");
    }
    return end - start;
  }
}
