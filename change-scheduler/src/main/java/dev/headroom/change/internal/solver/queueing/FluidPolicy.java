package dev.headroom.change.internal.solver.queueing;

import dev.headroom.change.internal.solver.Estate;
import dev.headroom.common.solve.Meter;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** CFS by itself: a job is done when its queue has been served up to its last second. */
public final class FluidPolicy implements OnlinePolicy {
  private final JobSource source;
  private final FluidScheduler fluid;
  private final List<ArrayDeque<Job>> queues;
  private final long[] headServed;

  /** Starts with empty queues at the start of the estate's span. */
  public FluidPolicy(Estate estate, Optional<Duration> period, JobSource source, Meter meter) {
    this.source = source;
    queues = Stream.generate(ArrayDeque<Job>::new).limit(estate.skills()).toList();
    headServed = new long[estate.skills()];
    fluid = new FluidScheduler(estate, period, meter, this::serve);
  }

  @Override
  public void runUntil(long time) {
    while (source.nextArrival() < time) {
      Job job = source.arrive();
      queues.get(fluid.enqueue(job)).add(job);
    }
    fluid.advanceTo(time);
  }

  private void serve(int skill, long from, long seconds) {
    ArrayDeque<Job> queue = queues.get(skill);
    headServed[skill] += seconds;
    while (!queue.isEmpty() && headServed[skill] >= queue.element().duration()) {
      headServed[skill] -= queue.element().duration();
      source.finished(queue.remove(), from + seconds - headServed[skill]);
    }
  }
}
