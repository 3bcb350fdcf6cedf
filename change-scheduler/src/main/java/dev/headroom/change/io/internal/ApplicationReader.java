package dev.headroom.change.io.internal;

import dev.headroom.change.model.Application;
import dev.headroom.change.model.Dependency;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads applications and what they depend on, from our own table or a CMDB's relationships. */
final class ApplicationReader {
  static final TableSpec APPLICATIONS =
      TableSpec.of("applications", "application", "servers")
          .withOptional("rate", "duration", "depends_on");
  private static final TableSpec WITHOUT_SERVERS =
      TableSpec.of("applications", "application", "depends_on")
          .withOptional("servers", "rate", "duration");
  private static final TableSpec RELATIONSHIPS =
      TableSpec.of("applications", "parent", "child").withOptional("type");

  /** A relationship's type reads from parent to child, and after {@code ::} the other way. */
  private static final Pattern HOSTING =
      Pattern.compile("(?i)((runs|hosted|installed) on|virtuali[sz]ed by)(::.*)?|");

  private static final Pattern NEEDING = Pattern.compile("(?i)(depends on|uses)(::.*)?");

  private final Scenario scenario;
  private final Tolerance tolerance;
  private final Map<String, Application> applications = new LinkedHashMap<>();
  private final Set<Dependency> dependencies = new LinkedHashSet<>();
  private final Map<String, String> serverSpellings = new HashMap<>();

  ApplicationReader(Scenario scenario, Tolerance tolerance) {
    this.scenario = scenario;
    this.tolerance = tolerance;
  }

  /** Returns the applications by name, without their windows. */
  Map<String, Application> read() {
    if (renamed("application", "parent") && renamed("servers", "child")) {
      scenario
          .table(APPLICATIONS.withOptional("type"))
          .forEach(
              row -> {
                readRelationship(row, "application", "servers");
                readLoad(row);
              });
      return applications;
    }
    Table table;
    try {
      table = scenario.table(APPLICATIONS);
    } catch (InputException refusal) {
      try {
        table = scenario.table(WITHOUT_SERVERS);
      } catch (InputException alsoRefused) {
        tolerance
            .otherwise(RELATIONSHIPS, refusal)
            .forEach(row -> readRelationship(row, "parent", "child"));
        return applications;
      }
    }
    table.forEach(
        row -> {
          addServers(row, row.text("application"), row.list("servers"));
          readLoad(row);
        });
    table.forEach(this::readLinks);
    return applications;
  }

  /** Returns the dependencies, once the applications are read. */
  List<Dependency> dependencies() {
    return List.copyOf(dependencies);
  }

  private boolean renamed(String column, String theirs) {
    return scenario
        .inputs()
        .overrides()
        .column(APPLICATIONS.name(), column)
        .filter(name -> Spelling.fold(name).startsWith(theirs))
        .isPresent();
  }

  /** Every item of a CMDB can be changed, so a child is an application even if it is a server. */
  private void readRelationship(Row row, String parentColumn, String childColumn) {
    String parent = row.text(parentColumn);
    String type = row.cell("type");
    boolean hosting = HOSTING.matcher(type).matches();
    if (!hosting && !NEEDING.matcher(type).matches()) {
      tolerance.warnOnce(
          "type " + type,
          row,
          InputException.quote(type)
              + " is read as: the parent is down whenever the child is."
              + " Leave such rows out if that is not so.");
    }
    List<String> children = row.list(childColumn);
    addServers(row, parent, hosting ? children : List.of());
    for (String child : children) {
      addServers(row, child, List.of());
      dependencies.add(new Dependency(parent, child));
    }
  }

  private void addServers(Row row, String name, List<String> more) {
    Application earlier = applications.getOrDefault(name, Application.of(name, List.of()));
    List<String> servers = new ArrayList<>(earlier.servers());
    for (String server : more) {
      servers.add(server);
      warnOfLostConflicts(row, server);
    }
    applications.put(
        name, new Application(name, servers, List.of(), earlier.rate(), earlier.duration()));
  }

  private void readLoad(Row row) {
    String name = row.text("application");
    Application earlier = applications.getOrDefault(name, Application.of(name, List.of()));
    double rate = row.optional("rate", Row::nonNegative).orElse(earlier.rate());
    if (earlier.rate() > 0 && rate != earlier.rate()) {
      row.reject("rate", "differs from an earlier row of " + name + ". Give one rate.");
    }
    Optional<Duration> duration = row.optional("duration", TimeCells::work).or(earlier::duration);
    if (earlier.duration().isPresent() && !duration.equals(earlier.duration())) {
      row.reject("duration", "differs from an earlier row of " + name + ". Give one duration.");
    }
    applications.put(name, new Application(name, earlier.servers(), List.of(), rate, duration));
  }

  private void readLinks(Row row) {
    String name = row.text("application");
    List<String> needed =
        scenario.inputs().overrides().column(APPLICATIONS.name(), "depends_on").isPresent()
            ? row.references("depends_on", applications.keySet(), "application")
            : row.list("depends_on");
    for (String other : needed) {
      if (applications.containsKey(other)) {
        dependencies.add(new Dependency(name, other));
      } else {
        tolerance.warnOfLossOnce(
            "depends_on " + other,
            row,
            InputException.quote(other)
                + " in 'depends_on' is an unknown application, and is not read. "
                + Spelling.advice(other, applications.keySet()));
      }
    }
    for (String server : row.list("servers")) {
      Application namesake = applications.get(server);
      if (namesake != null && !namesake.servers().contains(server) && !needed.contains(server)) {
        tolerance.warnOnce(
            "namesake",
            row,
            String.format(
                "the server '%s' is also the name of an application. If %s needs that application,"
                    + " name it in 'depends_on'.",
                server, name));
      }
    }
  }

  /** No table lists the servers, so a slip in a name would quietly drop a conflict. */
  private void warnOfLostConflicts(Row row, String server) {
    if (server.contains(",") || server.contains(";")) {
      tolerance.warnOnce(
          "list", row, "'" + server + "' is read as one server. Separate several with |.");
    }
    String other = serverSpellings.putIfAbsent(server.toLowerCase(Locale.ROOT), server);
    if (other != null && !other.equals(server)) {
      tolerance.warnOnce(
          "case", row, "'" + server + "' and '" + other + "' are read as two servers.");
    }
  }
}
