package dev.headroom.change.model;

import dev.headroom.common.solve.Require;
import java.util.List;

/**
 * A person or team that carries out one change at a time.
 *
 * @param name its name
 * @param applications those that it has the skill to change
 * @param shifts when it is at work; they add up, and none means always
 */
public record Executor(String name, List<String> applications, List<Window> shifts) {
  /** Refuses an empty name. */
  public Executor {
    Require.name(name, "executor");
    applications = applications.stream().distinct().toList();
    shifts = List.copyOf(shifts);
  }

  /** Returns an executor that is always at work. */
  public static Executor of(String name, List<String> applications) {
    return new Executor(name, applications, List.of());
  }

  /** Returns this executor with these skills and no others. */
  public Executor withApplications(List<String> skills) {
    return new Executor(name, skills, shifts);
  }

  /** Returns this executor with these shifts and no others. */
  public Executor withShifts(List<? extends Window> newShifts) {
    return new Executor(name, applications, List.copyOf(newShifts));
  }
}
