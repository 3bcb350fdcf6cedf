package dev.headroom.grid.internal.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dev.headroom.frontend.cli.Result;
import dev.headroom.frontend.internal.display.Findings;
import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.grid.io.internal.JobScenario;
import dev.headroom.grid.io.internal.QueuePlanTables;
import dev.headroom.grid.model.Job;
import dev.headroom.grid.model.JobResult;
import dev.headroom.grid.model.QueuePlan;
import dev.headroom.grid.model.Submission;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Turns a schedule of jobs into its summary, tables and report. */
final class QueueView {
  private QueueView() {}

  static Result of(JobScenario scenario, QueuePlan plan) {
    List<Job> jobs = scenario.problem().jobs();
    double meanWait = plan.jobs().stream().mapToDouble(JobResult::waitTime).average().orElse(0);
    double meanResponse = plan.jobs().stream().mapToDouble(JobResult::response).average().orElse(0);
    int changes = plan.allocations().size() - plan.jobs().size();
    String verdict =
        String.format(
            Locale.ROOT,
            "%,d of %,d jobs are done, with a mean bounded slowdown of %.2f.",
            plan.jobs().size(),
            jobs.size(),
            plan.objective());
    Result result =
        new Result(plan.outcome(), "mean bounded slowdown", verdict)
            .figure("rejected", plan.rejected().size())
            .figure("mean wait", Words.duration(meanWait))
            .figure("longest wait", Words.duration(plan.longestWait()))
            .figure("mean response", Words.duration(meanResponse))
            .figure("changes of level", changes)
            .metric("jobs", jobs.size())
            .metric("done", plan.jobs().size())
            .metric("rejected", plan.rejected().size())
            .metric("mean_bounded_slowdown", plan.objective())
            .metric("mean_wait", meanWait)
            .metric("max_wait", plan.longestWait())
            .metric("mean_response", meanResponse)
            .metric("resizes", changes);
    addDeadlines(result, jobs, plan);
    scenario
        .units()
        .forEach(
            (type, unit) ->
                result
                    .figure("unit of " + (type.isEmpty() ? "amounts" : type), unit)
                    .metric(type.isEmpty() ? "unit" : "unit_" + type, unit));
    List<OutputTable> tables = QueuePlanTables.tables(plan, scenario.zone());
    tables.forEach(result::table);
    if (!plan.rejected().isEmpty()) {
      result.print(tables.get(1));
    }
    return result.report(
        () ->
            new QueueCharts(scenario, plan)
                .addTo(findings(jobs, plan).leftOut("Rejected jobs", tables.get(1)))
                .table(tables.get(2))
                .table(tables.get(0)));
  }

  private static void addDeadlines(Result result, List<Job> jobs, QueuePlan plan) {
    Map<String, Double> ends =
        plan.jobs().stream().collect(Collectors.toMap(JobResult::job, JobResult::end));
    int met = 0;
    int late = 0;
    int unestimated = 0;
    for (Job job : jobs) {
      Double end = ends.get(job.name());
      if (job.submission().deadline().isEmpty()) {
        unestimated += job.submission().estimate().isEmpty() ? 1 : 0;
      } else if (end != null && end <= job.submission().deadline().getAsDouble()) {
        met++;
      } else if (end != null) {
        late++;
      }
    }
    result.metric("deadlines_met", met).metric("deadlines_missed", late);
    if (met + late > 0) {
      result.figure("deadlines met", met + " of " + (met + late) + " admitted");
    }
    if (late > 0) {
      result.note(
          "Jobs that ran past their own estimates, and so missed their deadlines: " + late + ".");
    }
    if (unestimated > 0) {
      result.note(
          String.format(
              Locale.ROOT,
              "Jobs without an estimate: %,d. The scheduler does not see their run times, so it"
                  + " cannot count on their ends.",
              unestimated));
    }
  }

  /** Groups the waiting by the jobs' top level, and by owner if there are several. */
  private static Report findings(List<Job> jobs, QueuePlan plan) {
    Map<String, Job> byName = Maps.uniqueIndex(jobs, Job::name);
    Function<JobResult, Submission> submission =
        job -> requireNonNull(byName.get(job.job())).submission();
    Report report = new Report();
    Findings.of(report)
        .obstacles(
            waits(
                "size of job",
                plan,
                submission.andThen(job -> "Jobs of " + Iterables.getLast(job.levels()))));
    if (jobs.stream().map(job -> job.submission().owner()).distinct().count() > 1) {
      Findings.of(report)
          .obstacles(
              waits(
                  "owner",
                  plan,
                  submission.andThen(job -> job.owner().isEmpty() ? "(none)" : job.owner())));
    }
    return RejectionFindings.addTo(report, "Rejected jobs", plan.rejected());
  }

  private static Ranking waits(String by, QueuePlan plan, Function<JobResult, String> group) {
    Ranking ranking = Ranking.of("Time spent waiting, by " + by).format(Words::duration);
    plan.jobs().stream()
        .collect(
            Collectors.groupingBy(
                group, TreeMap::new, Collectors.summarizingDouble(JobResult::waitTime)))
        .forEach(
            (name, waits) ->
                ranking.add(
                    name,
                    waits.getSum(),
                    Words.count(waits.getCount(), "job")
                        + ", with a mean wait of "
                        + Words.duration(waits.getAverage())));
    return ranking;
  }
}
