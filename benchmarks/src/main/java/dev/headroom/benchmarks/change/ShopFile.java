package dev.headroom.benchmarks.change;

import dev.headroom.benchmarks.Numbers;
import dev.headroom.change.model.Application;
import dev.headroom.change.model.Change;
import dev.headroom.change.model.Executor;
import dev.headroom.change.model.ScheduleProblem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Reads a published shop as a backlog. An operation is a change with an application of its own, a
 * machine or worker is an executor, and a unit of time is a minute.
 */
final class ShopFile {
  private final Path file;
  private final Numbers numbers;
  private final List<Application> applications = new ArrayList<>();
  private final List<Change> changes = new ArrayList<>();
  private final Map<Integer, List<String>> skills = new TreeMap<>();

  private ShopFile(Path file) throws IOException {
    this.file = file;
    numbers =
        new Numbers(
            file,
            Files.readAllLines(file).stream().filter(line -> !line.matches("\\s*[#%].*")).toList());
  }

  /** Tells the format by the ending, as the collections name their files. */
  static ScheduleProblem read(Path file, Instant start) throws IOException {
    ShopFile shop = new ShopFile(file);
    String name = file.toString();
    if (name.endsWith(".dzn")) {
      shop.openShop();
    } else if (name.endsWith(".dat")) {
      shop.fixedTasks(start);
    } else {
      shop.jobShop(name.endsWith(".txt"));
    }
    shop.numbers.requireEnd();
    return ScheduleProblem.of(
        shop.applications,
        shop.skills.entrySet().stream()
            .map(each -> Executor.of("e" + each.getKey(), each.getValue()))
            .toList(),
        shop.changes);
  }

  /** A flexible shop counts each job's operations, and each operation's machines. */
  private void jobShop(boolean flexible) {
    int jobs = numbers.next();
    int machines = numbers.next();
    for (int job = 0; job < jobs; job++) {
      int operations = flexible ? numbers.next() : machines;
      for (int operation = 0; operation < operations; operation++) {
        String name = "j" + job + "o" + operation;
        int choices = flexible ? numbers.next() : 1;
        int minutes = 0;
        for (int choice = 0; choice < choices; choice++) {
          skill(numbers.below(machines), name);
          int here = numbers.next();
          if (choice > 0 && here != minutes) {
            throw new IllegalArgumentException(
                file
                    + ": the time of "
                    + name
                    + " depends on its machine, but a change has one duration. Use Hurink's or Barnes's shops.");
          }
          minutes = here;
        }
        changes.add(
            change(name, name, minutes)
                .withAfter(
                    operation == 0 ? List.of() : List.of("j" + job + "o" + (operation - 1))));
      }
    }
  }

  /** A job's operations come in any order, so they share a server. */
  private void openShop() {
    int jobs = numbers.next();
    int machines = numbers.next();
    for (int job = 0; job < jobs; job++) {
      for (int machine = 0; machine < machines; machine++) {
        String name = "j" + job + "m" + machine;
        skill(machine, name);
        changes.add(change(name, "job" + job, numbers.next()));
      }
    }
  }

  /** After the problem's type come each task's start and end, and then each worker's tasks. */
  private void fixedTasks(Instant origin) {
    numbers.next();
    int tasks = numbers.next();
    for (int task = 0; task < tasks; task++) {
      int start = numbers.next();
      changes.add(
          change("t" + task, "t" + task, numbers.next() - start)
              .withStart(origin.plus(Duration.ofMinutes(start))));
    }
    int workers = numbers.next();
    for (int worker = 0; worker < workers; worker++) {
      for (int left = numbers.next(); left > 0; left--) {
        skill(worker, "t" + numbers.below(tasks));
      }
    }
  }

  private Change change(String name, String server, int minutes) {
    applications.add(Application.of(name, List.of(server)));
    return Change.of(name, name, Duration.ofMinutes(minutes));
  }

  private void skill(int executor, String application) {
    skills.computeIfAbsent(executor, unused -> new ArrayList<>()).add(application);
  }
}
