package dev.headroom.grid.io;

import static dev.headroom.grid.Trials.trials;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.Job;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Submission;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobLogTest {
  private static final List<Double> RIGID = List.of(1.0);
  private static final String MIXED =
      """
      JobID|User|Submit|Start|End|Timelimit|AllocTRES|State|JobName
      7_1|ann|0|10|110|1-02:00:00|cpu=4,mem=8G|COMPLETED|a | b
      7_1.batch||10|10|110||cpu=4,mem=8G|COMPLETED|batch
      7_[2-9%2]|ann|0|Unknown|Unknown|1-02:00:00||PENDING|a
      8+0|bo|5|20|50|30:00|cpu=1|COMPLETED|b
      8+1|bo|5|20|50|UNLIMITED|cpu=2|COMPLETED|b
      8+1.0||20|20|50||cpu=2|COMPLETED|b
      9|cy|6|30|40|Partition_Limit|cpu=8|REQUEUED|c
      9|cy|40|60|90|Partition_Limit|cpu=8|COMPLETED|c
      9|cy|40|60|90|Partition_Limit|cpu=8|COMPLETED|c
      10|cy|7|70|Unknown|01:00:00|cpu=8|RUNNING|d
      11.0||7|70|80||cpu=8|COMPLETED|e
      """;

  @TempDir Path folder;
  private final Inputs inputs = new Inputs();

  @BeforeEach
  void collectWarningsSilently() {
    inputs.onWarning(warning -> {});
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private List<Job> jobs(String text) throws IOException {
    return JobLog.readJobs(write("log.txt", text), RIGID, inputs).jobs();
  }

  private static Job job(String name, double size, String owner, double submit, double runTime) {
    return new Job(Submission.of(name, size).withOwner(owner), submit, runTime);
  }

  private static Job limited(Job job, double limit) {
    return new Job(job.submission().withEstimate(limit), job.submit(), job.runTime());
  }

  /** Writes a job of user 5 that asked for 8 processors and 300 seconds. */
  private static String swf(int submit, int runTime, int processors, int status) {
    return "1 %s 0 %s %s -1 -1 8 300 -1 %s 5 1 -1 1 1 -1 -1\n"
        .formatted(submit, runTime, processors, status);
  }

  @Test
  void aPreemptedJobKeepsItsWorkHoweverItIsLogged() throws IOException {
    String pieces = swf(3, 100, 8, 2) + swf(-1, 100, 8, 3);
    for (String log :
        List.of(
            "; Preemption: Yes\n" + pieces,
            "; Preemption: Double\n" + swf(3, 200, 8, 1) + pieces,
            "; Preemption: Double\n" + pieces + swf(3, 200, 8, 1),
            "; Preemption: Yes\n" + swf(3, 100, 8, 2) + swf(3, 100, 8, 5),
            swf(3, 200, 4, 2) + swf(-1, 100, 8, 4))) {
      assertThat(jobs(log)).as(log).containsExactly(limited(job("job1", 8, "5", 3, 200), 300));
    }
    assertThat(inputs.warnings()).isEmpty();
  }

  @Test
  void aQueueTakesRequestedProcessorsAndAReplayAllocatedOnes() throws IOException {
    Path log = write("log.swf", swf(0, 50, 16, 1));
    assertThat(JobLog.read(log, RIGID, inputs).requests())
        .containsExactly(Request.of("job1", 0, 50, 16));
    assertThat(JobLog.readJobs(log, RIGID, inputs).jobs())
        .containsExactly(limited(job("job1", 8, "5", 0, 50), 300));
    assertThat(JobLog.readJobs(log, List.of(0.5), inputs).jobs())
        .containsExactly(limited(job("job1", 4, "5", 0, 100), 600));
  }

  @Test
  void everyAllocationThatEndedIsAJobWithOrWithoutAClosingBar() throws IOException {
    for (String log : List.of(MIXED, MIXED.replace("\n", "|\r\n"))) {
      assertThat(jobs(log))
          .containsExactly(
              limited(job("7_1", 4, "ann", 0, 100), 93_600),
              limited(job("8+0", 1, "bo", 5, 30), 1800),
              job("8+1", 2, "bo", 5, 30),
              job("9", 8, "cy", 6, 10),
              job("9#2", 8, "cy", 40, 30));
    }
    assertThat(inputs.warnings().get(0))
        .contains("skipped 4 jobs", "never started (line 4)", "not ended (line 11)", "(line 12)");
    assertThat(JobLog.read(write("log.txt", MIXED), RIGID, inputs).processors()).isEqualTo(15);
  }

  @Test
  void rawColumnsCountSecondsAndMinutes() throws IOException {
    assertThat(jobs("JobIDRaw|Submit|ElapsedRaw|TimelimitRaw|ReqCPUS\n1|9|70|2|1.50K\n"))
        .containsExactly(limited(job("1", 1536, "", 9, 70), 120));
  }

  @Test
  void trackableResourcesComeInTheTypesAndUnitsOfTheCapacities() throws IOException {
    write(
        "requests.txt",
        """
        JobID|Start|End|ReqTRES|AllocTRES
        1|0|9|cpu=1|billing=8,cpu=8,gres/gpu:a100=2,gres/gpu=2,mem=1.50G,node=1
        2|0|9|cpu=8,gres/gpu:v100=2,mem=1536M|
        """);
    for (Map.Entry<String, Double> memory :
        Map.of("64G", 1.5, "64Gi", 1.5, "65536", 1536.0, "64000M", 1536.0, "64 GB", 1.6106)
            .entrySet()) {
      write("resources.csv", "resource,capacity\nmain,cpu=16 gpu=4 mem=" + memory.getKey());
      List<Amount> levels =
          List.of(
              Amount.of(Map.of("cpu", 4.0, "gpu", 1.0, "mem", memory.getValue())),
              Amount.of(Map.of("cpu", 8.0, "gpu", 2.0, "mem", memory.getValue())));
      Scenario scenario = Scenario.open(folder, inputs);
      assertThat(JobLog.readProblem(scenario, List.of(0.5, 1.0)).requests())
          .extracting(Request::levels)
          .containsExactly(levels, levels);
      assertThat(JobLog.readJobs(scenario, List.of(0.5, 1.0)).jobs())
          .extracting(job -> job.submission().levels())
          .containsExactly(levels, levels);
    }
    assertThat(inputs.warnings()).isEmpty();
  }

  @Test
  void aJobRunsThroughTheHourThatAClockChangeRepeats() throws IOException {
    String log = "JobID|Start|End|NCPUS\n1|2026-10-25T02:50:00|2026-10-25T02:10:00|1\n";
    assertThatThrownBy(() -> jobs(log)).hasMessageContainingAll("line 2", "--zone");
    inputs.setZone(ZoneId.of("Europe/Berlin"));
    double start = (double) Instant.parse("2026-10-25T00:50:00Z").getEpochSecond();
    assertThat(jobs(log)).containsExactly(job("1", 1, "", start, 1200));
  }

  @Test
  void errorsNameThePlaceAndTheRemedy() {
    assertThatThrownBy(() -> jobs("JobID|Start|End|NCPUS\n1|46447.33|46447.37|4\n"))
        .hasMessageContainingAll("line 2, column Start", "spreadsheet");
    assertThatThrownBy(() -> jobs("JobID|JobName|AllocCPUS|State\n1|a|4|COMPLETED\n"))
        .hasMessageContaining("Export with: sacct -P");
    assertThatThrownBy(() -> jobs("JobID|Start|End|AllocTRES\n1|Ystday 10:00|9|cpu=1\n2|0|9|cpu\n"))
        .hasMessageContainingAll("line 2", "SLURM_TIME_FORMAT", "line 3, column AllocTRES");
  }

  @Test
  void damageIsReadOrRefusedCleanly() {
    List<String> insertions = List.of("", "-", "x", "=", "\n", "9e99", "|", "\"", ".", ":");
    for (int seed = 0; seed < trials(15, 60); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int at = random.nextInt(MIXED.length() - 4);
      String damaged =
          MIXED.substring(0, at)
              + insertions.get(random.nextInt(insertions.size()))
              + MIXED.substring(at + random.nextInt(4));
      Throwable thrown = catchThrowable(() -> jobs(damaged));
      if (thrown != null) {
        assertThat(thrown).as(damaged).isInstanceOf(InputException.class);
      }
    }
  }

  @Test
  void readsARealExport() {
    String data = System.getenv("HEADROOM_DATA");
    assumeTrue(data != null, "HEADROOM_DATA is not set");
    inputs.setZone(ZoneId.of("UTC"));
    assertThat(
            JobLog.readJobs(Path.of(data, "slurm/sacct-jobs-and-steps.txt"), RIGID, inputs).jobs())
        .extracting(Job::name, Job::runTime, job -> job.submission().estimate().orElseThrow())
        .containsExactly(tuple("43974388", 12_805.0, 432_000.0), tuple("43977780", 17.0, 60.0));
  }
}
