package dev.headroom.app.internal.solver.search;

import dev.headroom.app.internal.solver.layout.App;
import dev.headroom.app.internal.solver.layout.Layout;
import dev.headroom.common.solve.Meter;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Anneals a layout in parts of about 500 machines, which fit in a core's cache and can run side by
 * side. Each part has its own random numbers, so the number of cores changes only the time.
 */
final class ParallelAnnealing {
  private static final int MACHINES_PER_PART = 500;
  private static final int FEWEST_MACHINES_TO_SPLIT = 400;

  /** With fewer changes to give each part, dividing them would decide the plan. */
  private static final int FEWEST_CHANGES_PER_PART = 100;

  private final Partition partition;
  private final Cooling cooling;
  private final int maxChanges;
  private final Meter meter;
  private final DoubleConsumer progress;
  private final List<SplittableRandom> randoms;
  private final Layout[] parts;
  private final int workers;

  private ParallelAnnealing(
      Partition partition,
      int count,
      Cooling cooling,
      int maxChanges,
      SplittableRandom random,
      Meter meter,
      DoubleConsumer progress) {
    this.partition = partition;
    this.cooling = cooling.withSteps(Math.max(1, cooling.steps() / count));
    this.maxChanges = maxChanges;
    this.meter = meter;
    this.progress = progress;
    randoms = Stream.generate(random::split).limit(count).toList();
    parts = new Layout[count];
    workers = Math.min(count, Runtime.getRuntime().availableProcessors());
  }

  /**
   * Returns an annealed copy of a layout, with its best loads. If the layout serves all demand,
   * each of its applications keeps an instance, however little that is worth.
   */
  static Layout anneal(
      Layout start,
      Cooling cooling,
      int maxChanges,
      SplittableRandom random,
      Meter meter,
      DoubleConsumer progress) {
    Layout layout = start.copy();
    boolean keepRunning = layout.lost() == 0;
    for (App app : layout.apps) {
      if (app.size() > 0 && app.unmet() <= app.spec.mostLoad - app.replica(0).load()) {
        layout.addLoad(app.replica(0), app.unmet());
      }
    }
    int count = countParts(layout, maxChanges);
    return new ParallelAnnealing(
            new Partition(layout, count, keepRunning),
            count,
            cooling,
            maxChanges,
            random,
            meter,
            progress)
        .run();
  }

  private static int countParts(Layout layout, int maxChanges) {
    if (layout.hosts.length < FEWEST_MACHINES_TO_SPLIT || layout.missing() > 0) {
      return 1;
    }
    int pairs = (layout.hosts.length + 2 * MACHINES_PER_PART - 1) / (2 * MACHINES_PER_PART);
    return Math.max(1, 2 * Math.min(pairs, maxChanges / (2 * FEWEST_CHANGES_PER_PART)));
  }

  private Layout run() {
    List<CompletableFuture<Void>> others =
        IntStream.range(1, workers)
            .mapToObj(
                worker ->
                    CompletableFuture.runAsync(
                        () -> work(worker), task -> new Thread(task, "headroom-anneal").start()))
            .toList();
    try {
      work(0);
    } finally {
      others.forEach(CompletableFuture::join);
    }
    return partition.join(Arrays.asList(parts));
  }

  private void work(int worker) {
    int turns = (parts.length - worker + workers - 1) / workers;
    for (int turn = 0; turn < turns; turn++) {
      int part = worker + turn * workers;
      int turnsDone = turn;
      parts[part] = partition.part(part);
      new Annealer(parts[part], cooling, partition.maxChanges(part, maxChanges), randoms.get(part))
          .run(
              meter.phase(1.0 / (turns - turn)),
              worker == 0 ? done -> progress.accept((turnsDone + done) / turns) : done -> {});
    }
  }
}
