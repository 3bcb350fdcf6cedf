package dev.headroom.benchmarks.change;

import dev.headroom.benchmarks.Benchmark;
import dev.headroom.benchmarks.Suite;
import dev.headroom.benchmarks.Trial;
import dev.headroom.change.ChangeScheduler;
import dev.headroom.change.check.ScheduleChecker;
import dev.headroom.change.io.ScheduleTables;
import dev.headroom.change.model.ScheduleOptions;
import dev.headroom.change.model.SchedulePlan;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.frontend.table.Scenario;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** Public job, flexible, open and staffing shops, in little more than the least time they need. */
public final class ShopSuite implements Suite {
  private static final Instant START = Instant.parse("2027-01-04T00:00:00Z");

  /** The quick variant takes only the shops of up to this many changes. */
  private static final int MOST_WHEN_QUICK = 50;

  /** A shop, and the fewest minutes in which all its changes are known or thought to fit. */
  private record Shop(String name, ScheduleProblem problem, long minutes) {
    int size() {
      return problem.changes().size();
    }
  }

  @Override
  public List<Benchmark> benchmarks() {
    return List.of(
        Benchmark.of("change/shops-with-slack", ShopSuite::withSlack),
        Benchmark.of("change/shops-tight", ShopSuite::tight));
  }

  private static void withSlack(Trial trial) {
    for (Shop shop : shops(trial)) {
      Trial.Timed<Integer> ours = place(shop, within(shop.minutes() * 103 / 100));
      trial.record(shop.name() + ", 3% more time", describe(shop, ours), "", "all in 10 s");
    }
  }

  private static void tight(Trial trial) {
    Duration limit = Duration.ofSeconds(trial.quick() ? 2 : 30);
    List<Shop> shops = shops(trial);
    int fitted = 0;
    int fittedByPeer = 0;
    for (Shop shop : shops) {
      Trial.Timed<Integer> ours = place(shop, within(shop.minutes()).withTimeLimit(limit));
      Trial.Timed<OptionalLong> peer =
          Trial.time(() -> JobShopPeer.makespan(shop.problem(), START, shop.minutes(), limit));
      fitted += ours.value() == shop.size() ? 1 : 0;
      fittedByPeer += peer.value().equals(OptionalLong.of(shop.minutes())) ? 1 : 0;
      String found = peer.value().isEmpty() ? "no plan" : peer.value().getAsLong() + " min";
      trial.record(
          shop.name() + " in " + shop.minutes() + " min",
          describe(shop, ours),
          Trial.format("CP-SAT %s in %.1f s", found, peer.seconds()),
          "");
    }
    if (!shops.isEmpty()) {
      trial.record(
          "shops in which all fit, limit " + limit.toSeconds() + " s",
          fitted + " of " + shops.size(),
          "CP-SAT " + fittedByPeer,
          "at least 12 of 15 in 30 s");
    }
  }

  private static ScheduleOptions within(long minutes) {
    return ScheduleOptions.defaults().withHorizon(START, START.plus(Duration.ofMinutes(minutes)));
  }

  private static Trial.Timed<Integer> place(Shop shop, ScheduleOptions options) {
    Trial.Timed<SchedulePlan> plan =
        Trial.time(() -> ChangeScheduler.solve(shop.problem(), options));
    Trial.requirePassed(ScheduleChecker.check(shop.problem(), options, plan.value()));
    return new Trial.Timed<>(plan.value().schedule().size(), plan.seconds());
  }

  private static String describe(Shop shop, Trial.Timed<Integer> placed) {
    return Trial.format("%d of %d in %.1f s", placed.value(), shop.size(), placed.seconds());
  }

  private static List<Shop> shops(Trial trial) {
    return trial.data("shops").map(ShopSuite::read).orElse(List.of()).stream()
        .filter(shop -> !trial.quick() || shop.size() <= MOST_WHEN_QUICK)
        .toList();
  }

  private static List<Shop> read(Path folder) {
    try {
      List<String> rows = Files.readAllLines(folder.resolve("expected.csv"));
      List<Shop> shops = new ArrayList<>();
      for (String row : rows.subList(1, rows.size())) {
        String[] cells = row.split(",", -1);
        Path path = folder.resolve(cells[0]);
        ScheduleProblem problem =
            Files.isDirectory(path)
                ? ScheduleTables.readProblem(Scenario.open(path))
                : ShopFile.read(path, START);
        if (problem.changes().size() != Integer.parseInt(cells[1])) {
          throw new IllegalArgumentException(
              path
                  + " has "
                  + problem.changes().size()
                  + " changes, but expected.csv says "
                  + cells[1]
                  + ".");
        }
        shops.add(new Shop(cells[0], problem, Long.parseLong(cells[2])));
      }
      return shops;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
