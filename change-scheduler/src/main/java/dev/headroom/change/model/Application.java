package dev.headroom.change.model;

import dev.headroom.common.solve.Require;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/**
 * Something that a change takes down, together with all that shares a server with it.
 *
 * @param name its name
 * @param servers the servers that it runs on
 * @param windows when it may be down; they add up, and none means always
 * @param rate the changes that arrive for it in a day, for capacity and simulation
 * @param duration that of a usual change; if empty, the mean of its changes in the backlog
 */
public record Application(
    String name,
    List<String> servers,
    List<Window> windows,
    double rate,
    Optional<Duration> duration) {

  /** Refuses empty names, a negative rate and a duration that is not positive. */
  public Application {
    Require.name(name, "application");
    servers = servers.stream().distinct().toList();
    servers.forEach(server -> Require.name(server, "server of '" + name + "'"));
    windows = List.copyOf(windows);
    Require.nonNegative(rate, "rate", "application '" + name + "'");
    duration.ifPresent(usual -> Limits.duration(usual, "application '" + name + "'"));
  }

  /** Returns an application that may always be down. */
  public static Application of(String name, List<String> servers) {
    return new Application(name, servers, List.of(), 0, Optional.empty());
  }

  /** Returns this application with these windows and no others. */
  public Application withWindows(List<? extends Window> newWindows) {
    return new Application(name, servers, List.copyOf(newWindows), rate, duration);
  }

  /** Returns this application with so many changes a day. */
  public Application withRate(double changesADay) {
    return new Application(name, servers, windows, changesADay, duration);
  }

  /** Returns this application with the duration of a usual change. */
  public Application withDuration(Duration usual) {
    return new Application(name, servers, windows, rate, Optional.of(usual));
  }

  /** Returns the zone in which its times are shown: that of its first window, or UTC. */
  public ZoneId zone() {
    return windows.isEmpty() ? ZoneOffset.UTC : windows.get(0).zone();
  }
}
