package dev.headroom.change.io.internal.ics;

import dev.headroom.change.io.internal.ics.IcsComponent.Property;
import dev.headroom.change.io.internal.ics.IcsRevisions.Revision;
import dev.headroom.change.model.CalendarEvent;
import dev.headroom.change.model.CalendarWindow;
import dev.headroom.change.model.Interval;
import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.common.solve.Require;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.internal.reading.Ledger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the events of an iCalendar file as a window, with their revisions, moves and cancellations
 * as RFC 5546 orders them.
 */
public final class IcsReader {
  private static final Logger LOG = LoggerFactory.getLogger(IcsReader.class);

  /** Messages of attendees, which change no event. */
  private static final Set<String> ANSWERS =
      Set.of("REPLY", "REFRESH", "COUNTER", "DECLINECOUNTER");

  private final InputFile file;
  private final Optional<ZoneId> stated;
  private final Inputs inputs;
  private final List<CalendarEvent> events = new ArrayList<>();

  private IcsReader(InputFile file, Optional<ZoneId> stated, Inputs inputs) {
    this.file = file;
    this.stated = stated;
    this.inputs = inputs;
  }

  /** Reads a file. Times that name no zone take the stated one, or else the calendar's own. */
  public static CalendarWindow read(InputFile file, Optional<ZoneId> stated, Inputs inputs) {
    Map<String, List<Revision>> series = new LinkedHashMap<>();
    for (IcsComponent calendar : IcsParser.parse(file)) {
      String method = calendar.text("METHOD").toUpperCase(Locale.ROOT);
      if (ANSWERS.contains(method)) {
        inputs.warn(
            file.path()
                + ", line "
                + calendar.line()
                + ": METHOD:"
                + method
                + " changes no event, and is not read.");
        continue;
      }
      IcsZones zones = new IcsZones(calendar);
      for (IcsComponent event : calendar.children("VEVENT")) {
        String id = event.text("UID").isEmpty() ? "line " + event.line() : event.text("UID");
        series
            .computeIfAbsent(id, key -> new ArrayList<>())
            .add(new Revision(event, zones, method));
      }
    }
    IcsReader reader = new IcsReader(file, stated, inputs);
    series.values().forEach(reader::readSeries);
    if (reader.events.isEmpty()) {
      inputs.warn(file.path() + " has no events that take place, so it gives no times.");
    }
    Ledger.of(file).read("events", file.path(), series.size());
    LOG.debug("Read {} events from {}", reader.events.size(), file.path());
    return new CalendarWindow(reader.events);
  }

  private void readSeries(List<Revision> revisions) {
    List<Revision> masters =
        IcsRevisions.newest(
            revisions.stream()
                .filter(each -> each.occurrence().isEmpty() && !each.adds())
                .toList());
    Optional<Revision> master = masters.stream().findFirst();
    Optional<Revision> live = master.filter(first -> !first.cancelled());
    Map<Instant, List<Revision>> overrides = new LinkedHashMap<>();
    List<CalendarEvent> whole = new ArrayList<>();
    for (Revision revision : revisions) {
      if (master
          .filter(first -> first.cancelled() && first.sequence() >= revision.sequence())
          .isPresent()) {
        continue;
      }
      if (revision.occurrence().isPresent()) {
        overrides.computeIfAbsent(replaced(revision, live), key -> new ArrayList<>()).add(revision);
      } else if (!revision.cancelled()
          && (revision.adds()
              ? master.filter(first -> first.newerThan(revision)).isEmpty()
              : masters.contains(revision))) {
        whole.addAll(at(revision, IcsEvent::series));
      }
    }
    overrides.replaceAll((start, rivals) -> IcsRevisions.newest(rivals));
    CalendarWindow planned = new CalendarWindow(whole);
    // A move is void if a later revision of the series no longer has the occurrence.
    overrides
        .entrySet()
        .removeIf(
            entry ->
                live.filter(first -> first.sequence() > entry.getValue().get(0).sequence())
                        .isPresent()
                    && (entry.getValue().get(0).onwards() || !opensAt(planned, entry.getKey())));
    applyOverrides(whole, overrides);
  }

  private void applyOverrides(List<CalendarEvent> series, Map<Instant, List<Revision>> overrides) {
    Optional<Map.Entry<Instant, List<Revision>>> cut =
        overrides.entrySet().stream()
            .filter(
                entry -> entry.getValue().get(0).onwards() && entry.getValue().get(0).cancelled())
            .min(Map.Entry.comparingByKey());
    for (CalendarEvent event : series) {
      CalendarEvent rest = IcsEvent.without(event, overrides.keySet());
      cut.map(from -> IcsEvent.before(rest, from.getKey()))
          .orElse(Optional.of(rest))
          .ifPresent(events::add);
    }
    overrides.forEach(
        (start, newest) -> {
          for (Revision move : newest) {
            boolean cutOff =
                cut.filter(
                        from ->
                            !start.isBefore(from.getKey())
                                && !move.newerThan(from.getValue().get(0)))
                    .isPresent();
            if (!move.cancelled() && !cutOff) {
              events.add(
                  at(
                      move,
                      event -> {
                        Require.that(
                            !move.onwards(),
                            "A move with RANGE is not supported. Instead, split the series in two.");
                        return event.once();
                      }));
            }
          }
        });
  }

  /** Returns the start of the occurrence that a revision replaces, however it spells that. */
  private Instant replaced(Revision override, Optional<Revision> master) {
    Property id = override.occurrence().orElseThrow();
    return at(
        override,
        own -> own.occurrence(id, id.value(), master.map(series -> at(series, IcsEvent::start))));
  }

  private static boolean opensAt(CalendarWindow window, Instant start) {
    return window.openings(new Interval(start, start.plusSeconds(1))).stream()
        .anyMatch(opening -> opening.start().equals(start));
  }

  /** Reads something of an event, and gives an error the event's line. */
  private <T> T at(Revision revision, Function<IcsEvent, T> reader) {
    long line = revision.event().line();
    try {
      return reader.apply(new IcsEvent(file, revision.event(), revision.zones(), stated, inputs));
    } catch (InvalidProblemException refusal) {
      throw file.error(line, "this event is refused. " + refusal.getMessage());
    } catch (DateTimeException | ArithmeticException unreadable) {
      throw file.error(
          line,
          "a time of this event cannot be read (" + unreadable.getMessage() + "). Correct it.");
    }
  }
}
