package dev.headroom.integration.together;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.app.model.Machine;
import dev.headroom.common.solve.Violation;
import dev.headroom.grid.model.Allocation;
import dev.headroom.grid.model.Job;
import dev.headroom.grid.model.Submission;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A forecast sizes tomorrow's fleet, and queued jobs use what the viewers leave of it. */
class PrimeTimeTest {
  private static final int JOB_CORES = 8;
  private static final int JOB_SECONDS = 1500;

  private final Day day = Day.TOMORROW;

  @Test
  void theFleetOfTheForecastServesTheViewersWhoReallyCome() {
    double[] cores = day.hours().stream().mapToDouble(Fleet::streamingCores).toArray();

    assertThat(day.hours()).allSatisfy(fleet -> assertThat(fleet.plan().unmet()).isEmpty());
    assertThat(day.audience().servedBy(cores).violations()).isEmpty();
  }

  @Test
  void theFleetIsNotMuchLargerThanTheViewersNeed() {
    double[] fewer =
        day.hours().stream().mapToDouble(fleet -> 0.8 * fleet.streamingCores()).toArray();
    List<Machine> machines = day.estate().machines();
    double taken = machines.stream().mapToDouble(machine -> day.peak().taken(machine.name())).sum();

    assertThat(day.audience().servedBy(fewer).violations())
        .extracting(Violation::rule)
        .contains("window");
    assertThat(taken / (machines.size() * Estate.CORES)).isBetween(0.75, 0.8);
    assertThat(machines).hasSizeGreaterThan(Day.THOROUGH ? 250 : 25);
  }

  @Test
  void queuedJobsWaitOutThePeakAndRunOnlyOnSpareCores() {
    int peak = day.audience().peakHour();
    int night =
        IntStream.range(0, Audience.HOURS)
            .filter(hour -> day.calendar().racksDown(hour).size() > 1)
            .findFirst()
            .orElseThrow();
    List<Job> jobs = Stream.concat(jobsAt(peak), jobsAt(night)).toList();

    SpareCores batch = SpareCores.queue(day, jobs);

    // The cores in use rise only where an allocation begins.
    for (double time : batch.allocations().stream().map(Allocation::from).collect(toSet())) {
      int hour = (int) (time / Day.HOUR);
      batch.assertFitsBeside(day.hours().get(hour), time);
      assertThat(day.machinesDown(hour)).noneMatch(batch.coresAt(time)::containsKey);
    }
    Map<String, Double> work = new HashMap<>();
    double[] workOfHour = new double[Audience.HOURS];
    for (Allocation held : batch.allocations()) {
      int hour = (int) (held.from() / Day.HOUR);
      double coreSeconds = held.amount().total() * (held.to() - held.from());
      assertThat(held.to()).isLessThanOrEqualTo((hour + 1) * Day.HOUR);
      work.merge(held.request(), coreSeconds, Double::sum);
      workOfHour[hour] += coreSeconds;
    }
    assertThat(batch.rejected()).isEmpty();
    assertThat(work).hasSameSizeAs(jobs);
    assertThat(work.values()).allMatch(done -> Math.abs(done - JOB_CORES * JOB_SECONDS) < 0.1);
    double submitted = day.estate().machines().size() * JOB_CORES * JOB_SECONDS;
    assertThat(workOfHour[peak]).isPositive().isLessThan(0.9 * submitted);
    assertThat(workOfHour[night]).isGreaterThan(submitted - 1);
  }

  /** Returns as many jobs as there are machines. Each can also run on half its cores. */
  private Stream<Job> jobsAt(int hour) {
    return IntStream.range(0, day.estate().machines().size())
        .mapToObj(i -> Submission.of("job-" + hour + "-" + i, JOB_CORES / 2.0, JOB_CORES))
        .map(submission -> new Job(submission, hour * Day.HOUR, JOB_SECONDS));
  }
}
