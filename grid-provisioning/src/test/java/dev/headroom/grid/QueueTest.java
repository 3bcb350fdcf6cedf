package dev.headroom.grid;

import static dev.headroom.grid.Trials.trials;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.common.solve.Status;
import dev.headroom.common.solve.Violation;
import dev.headroom.grid.check.ProvisioningChecker;
import dev.headroom.grid.model.Allocation;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.Job;
import dev.headroom.grid.model.JobResult;
import dev.headroom.grid.model.QueueAlgorithm;
import dev.headroom.grid.model.QueueOptions;
import dev.headroom.grid.model.QueuePlan;
import dev.headroom.grid.model.QueueProblem;
import dev.headroom.grid.model.Rejection;
import dev.headroom.grid.model.Resource;
import dev.headroom.grid.model.Submission;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QueueTest {
  private static final QueueOptions ADAPTIVE = QueueOptions.defaults();
  private static final QueueOptions EASY = ADAPTIVE.withAlgorithm(QueueAlgorithm.EASY);
  private static final QueueOptions FCFS = ADAPTIVE.withAlgorithm(QueueAlgorithm.FCFS);

  private static Submission told(String name, double estimate, double... levels) {
    return Submission.of(name, levels).withEstimate(estimate);
  }

  private static Job exact(String name, double submit, double runTime, double... levels) {
    return new Job(told(name, runTime, levels), submit, runTime);
  }

  private static QueueProblem on(double capacity, Job... jobs) {
    return new QueueProblem(List.of(Resource.of("r", capacity)), List.of(jobs));
  }

  private static Allocation row(String job, double amount, double from, double to) {
    return new Allocation(job, "r", Amount.of(amount), from, to);
  }

  private static QueuePlan checked(QueueProblem problem, QueueOptions options) {
    QueuePlan plan = GridProvisioning.queue(problem, options);
    assertThat(ProvisioningChecker.check(problem, options, plan).violations())
        .as("%s on %s", options, problem)
        .isEmpty();
    return plan;
  }

  /** Jobs of two types with every feature, among them estimates that are too short or missing. */
  private static QueueProblem random(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Resource> resources =
        IntStream.range(0, 1 + random.nextInt(3))
            .mapToObj(i -> Resource.of("r" + i, amount(6 + random.nextInt(8), 10)))
            .toList();
    List<Job> jobs = new ArrayList<>();
    double now = seed % 3 == 0 ? 1.8e9 : -50;
    for (int i = 0; i < 30; i++) {
      now += random.nextInt(4) * random.nextInt(12);
      int size = 1 + random.nextInt(4);
      int memory = 1 + random.nextInt(5);
      List<Amount> levels =
          IntStream.rangeClosed(1, 1 + random.nextInt(3))
              .mapToObj(level -> amount(size * level, memory))
              .toList();
      double runTime = 1 + random.nextInt(100);
      Submission job = Submission.of("j" + i, levels).withOwner("o" + random.nextInt(3));
      if (random.nextInt(3) == 0) {
        job = job.withSpeeds(random.doubles(levels.size(), 0.1, 1).sorted().boxed().toList());
      }
      if (random.nextInt(8) > 0) {
        job = job.withEstimate(runTime * new double[] {0.5, 1, 1, 3}[random.nextInt(4)]);
      }
      if (random.nextInt(3) == 0) {
        job = job.withDeadline(now + runTime * (1 + random.nextInt(6)));
      }
      jobs.add(new Job(job, now, runTime));
    }
    return new QueueProblem(resources, jobs);
  }

  private static Amount amount(double cpu, double memory) {
    return Amount.of(Map.of("cpu", cpu, "memory", memory));
  }

  @Test
  void doesAllWorkAndKeepsEveryGuarantee() {
    for (int seed = 0; seed < trials(10, 40); seed++) {
      for (QueueAlgorithm algorithm : QueueAlgorithm.values()) {
        checked(random(seed), ADAPTIVE.withAlgorithm(algorithm).withResizeCost(seed % 2 * 2.5));
      }
    }
  }

  @Test
  void decidesAlikeUntilAJobEndsWhateverItsRunTime() {
    for (int seed = 0; seed < trials(4, 20); seed++) {
      QueueProblem problem = random(seed);
      for (QueueOptions options : List.of(ADAPTIVE, EASY, FCFS)) {
        QueuePlan plan = GridProvisioning.queue(problem, options);
        double moment = problem.jobs().get(20).submit();
        List<String> ended =
            plan.jobs().stream().filter(job -> job.end() <= moment).map(JobResult::job).toList();
        List<Job> longer = new ArrayList<>();
        for (Job job : problem.jobs()) {
          boolean isKnown =
              ended.contains(job.name())
                  || (job.submission().deadline().isPresent()
                      && job.submission().estimate().isEmpty());
          longer.add(
              isKnown
                  ? job
                  : new Job(
                      job.submission(), job.submit(), job.runTime() * (2 + longer.size() % 7)));
        }
        QueuePlan other =
            GridProvisioning.queue(new QueueProblem(problem.resources(), longer), options);
        assertThat(until(moment, other)).isNotEmpty().isEqualTo(until(moment, plan));
      }
    }
  }

  private static List<Allocation> until(double moment, QueuePlan plan) {
    return plan.allocations().stream()
        .filter(row -> row.from() <= moment)
        .map(
            row ->
                new Allocation(
                    row.request(),
                    row.resource(),
                    row.amount(),
                    row.from(),
                    Math.min(moment, row.to())))
        .toList();
  }

  @Test
  void backfillsOnlyWhatDoesNotDelayTheFirstInLine() {
    QueueProblem problem =
        on(
            10,
            exact("running", 0, 100, 6),
            exact("first", 1, 50, 9),
            new Job(told("overstated", 200, 2), 2, 10),
            exact("short", 3, 90, 2),
            exact("spare", 4, 500, 1));
    assertThat(checked(problem, EASY).jobs())
        .extracting(JobResult::start)
        .containsExactly(0.0, 100.0, 150.0, 3.0, 4.0);
    assertThat(checked(problem, FCFS).jobs())
        .extracting(JobResult::start)
        .containsExactly(0.0, 100.0, 150.0, 150.0, 150.0);
  }

  @Test
  void sendsThePapersFileAtTheRateThatIsFree() {
    Job file = new Job(Submission.of("file", 500, 1000).withDeadline(600), 0, 60);
    for (QueueOptions options : List.of(ADAPTIVE, EASY, FCFS)) {
      assertThat(checked(on(1000, file), options).allocations()).contains(row("file", 1000, 0, 60));
      assertThat(checked(on(1000, exact("other", -1, 900, 500), file), options).allocations())
          .contains(row("file", 500, 0, 120));
      assertThat(checked(on(1000, exact("other", -1, 551, 800), file), options).rejected())
          .extracting(Rejection::reason)
          .containsExactly(
              "No guarantee: the earliest end that can be promised is 10 s after its deadline,"
                  + " with 1000 on r.");
    }
  }

  @Test
  void keepsAGuaranteeAgainstAJobThatOverruns() {
    QueuePlan plan =
        checked(
            on(
                4,
                new Job(told("liar", 50, 4), 0, 200),
                new Job(told("due", 30, 4).withDeadline(80), 1, 30)),
            ADAPTIVE.withResizeCost(5));
    assertThat(plan.allocations())
        .containsExactly(row("liar", 4, 0, 50), row("liar", 4, 80, 235), row("due", 4, 50, 80));
  }

  @Test
  void reordersBookingsAndLowersOthersToAdmit() {
    Job relaxed = new Job(told("relaxed", 50, 4).withDeadline(500), 1, 50);
    Job urgent = new Job(told("urgent", 50, 4).withDeadline(150), 2, 50);
    assertThat(checked(on(4, exact("a", 0, 100, 4), relaxed, urgent), EASY).rejected()).isEmpty();
    Job small = new Job(told("small", 50, 2).withDeadline(60), 10, 50);
    assertThat(checked(on(4, exact("a", 0, 100, 2, 4), small), ADAPTIVE).rejected()).isEmpty();
  }

  @Test
  void lowersALongJobForAShortOneUnlessThatCostsTooMuch() {
    QueueProblem problem = on(8, exact("long", 0, 1000, 4, 8), exact("short", 100, 20, 4));
    assertThat(checked(problem, ADAPTIVE.withResizeCost(5)).allocations())
        .containsExactly(
            row("long", 8, 0, 100),
            row("long", 4, 100, 120),
            row("long", 8, 120, 1017.5),
            row("short", 4, 100, 120));
    assertThat(checked(problem, ADAPTIVE.withResizeCost(5000)).allocations()).hasSize(2);
  }

  @Test
  void doesNotStarveAWideJob() {
    List<Job> jobs = new ArrayList<>(List.of(exact("wide", 1, 100, 4)));
    IntStream.range(0, 300).forEach(i -> jobs.add(exact("narrow" + i, 10 * i, 25, 1)));
    assertThat(checked(on(4, jobs.toArray(Job[]::new)), ADAPTIVE).longestWait()).isLessThan(300);
  }

  @Test
  void provesFourWholeMachineJobsOptimal() {
    Job[] jobs =
        IntStream.range(0, 4).mapToObj(i -> exact("j" + i, 0, 1000, 2, 4, 8)).toArray(Job[]::new);
    QueuePlan plan = checked(on(8, jobs), ADAPTIVE);
    assertThat(plan.jobs()).extracting(JobResult::end).containsExactly(1e3, 2e3, 3e3, 4e3);
    assertThat(plan.bound()).isEqualTo(2.5);
    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void boundsTheBestOrderOfWholeMachineJobs() {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 50; round++) {
      List<Job> jobs =
          IntStream.range(0, 5)
              .mapToObj(i -> exact("j" + i, random.nextInt(60), 1 + random.nextInt(50), 1))
              .toList();
      double best = leastSlowdowns(jobs, 0) / jobs.size();
      assertThat(checked(on(1, jobs.toArray(Job[]::new)), ADAPTIVE).bound())
          .isBetween(1.0, best + 1e-9);
    }
  }

  private static double leastSlowdowns(List<Job> jobs, double free) {
    double least = jobs.isEmpty() ? 0 : Double.POSITIVE_INFINITY;
    for (Job job : jobs) {
      double end = Math.max(free, job.submit()) + job.runTime();
      double slowdown = Math.max(1, (end - job.submit()) / Math.max(10, job.runTime()));
      List<Job> rest = jobs.stream().filter(other -> !other.equals(job)).toList();
      least = Math.min(least, slowdown + leastSlowdowns(rest, end));
    }
    return least;
  }

  @Test
  void explainsWhatItLeavesOut() {
    QueueProblem problem = on(4, exact("huge", 0, 10, 6), exact("fine", 0, 10, 4, 9));
    assertThat(checked(problem, EASY).rejected())
        .extracting(Rejection::reason)
        .containsExactly(
            "Too large: 2 missing. It needs 6, and the closest resource, r, has 4 in all.");
    assertThat(checked(problem, EASY.withTimeLimit(Duration.ZERO)).rejected()).hasSize(2);
    assertThatThrownBy(() -> Submission.of("j", 1, 2).withSpeeds(List.of(2.0, 1.0)))
        .isInstanceOf(InvalidProblemException.class);
  }

  @Test
  void checkerNamesEachBrokenRule() {
    QueueProblem problem =
        on(4, new Job(told("a", 100, 2, 4).withDeadline(250), 10, 100), exact("b", 0, 10, 4));
    Allocation b = row("b", 4, 0, 10);
    Map<List<Allocation>, List<String>> cases =
        Map.of(
            List.of(b, row("a", 4, 10, 60), row("a", 2, 60, 165)), List.of(),
            List.of(b, row("a", 4, 10, 60), row("a", 2, 60, 160)), List.of("work"),
            List.of(b, row("a", 2, 10, 110)), List.of("work"),
            List.of(b, row("a", 3, 10, 110)), List.of("level"),
            List.of(b, row("a", 2, 60, 260)), List.of("deadline"),
            List.of(b, row("a", 4, 10, 60), row("a", 4, 70, 125)), List.of("gap"),
            List.of(b, row("a", 2, 10, 110), row("a", 2, 20, 120)), List.of("overlap"),
            List.of(b, row("a", 4, 5, 105)), List.of("capacity", "span"),
            List.of(b), List.of("unanswered"));
    cases.forEach(
        (rows, rules) ->
            assertThat(broken(problem, QueuePlan.of(rows, List.of()))).isEqualTo(rules));
    assertThat(
            broken(
                problem,
                QueuePlan.of(
                    List.of(row("a", 4, 10, 110)), List.of(Rejection.of("b", 0, "Busy.")))))
        .containsExactly("refused");
  }

  private static List<String> broken(QueueProblem problem, QueuePlan plan) {
    return ProvisioningChecker.check(problem, ADAPTIVE.withResizeCost(5), plan)
        .violations()
        .stream()
        .map(Violation::rule)
        .toList();
  }
}
