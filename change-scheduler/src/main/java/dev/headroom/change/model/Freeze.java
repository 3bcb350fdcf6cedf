package dev.headroom.change.model;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;

/**
 * A time in which some applications must not go down, whatever their windows say.
 *
 * @param time when it holds
 * @param applications those that it protects; none means all
 * @param name its name in messages, which may be empty
 */
public record Freeze(Interval time, List<String> applications, String name) {
  /** Copies the list. */
  public Freeze {
    requireNonNull(time, "time");
    applications = List.copyOf(applications);
    requireNonNull(name, "name");
  }

  /** Returns a nameless freeze of all applications. */
  public static Freeze of(Instant from, Instant to) {
    return new Freeze(new Interval(from, to), List.of(), "");
  }

  /** Returns this freeze for just these applications. */
  public Freeze withApplications(List<String> frozen) {
    return new Freeze(time, frozen, name);
  }

  /** Returns this freeze with a name. */
  public Freeze withName(String newName) {
    return new Freeze(time, applications, newName);
  }

  /** Returns how messages refer to it. */
  public String label() {
    return name.isBlank()
        ? "the freeze from " + time.start() + " to " + time.end()
        : "the freeze '" + name + "'";
  }
}
