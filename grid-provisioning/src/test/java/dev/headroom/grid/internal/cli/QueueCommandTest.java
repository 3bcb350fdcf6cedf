package dev.headroom.grid.internal.cli;

import static dev.headroom.grid.Trials.trials;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.headroom.frontend.input.Inputs;
import dev.headroom.grid.GridProvisioning;
import dev.headroom.grid.io.JobLog;
import dev.headroom.grid.model.QueueAlgorithm;
import dev.headroom.grid.model.QueueOptions;
import dev.headroom.grid.model.QueuePlan;
import dev.headroom.grid.model.QueueProblem;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueueCommandTest {
  private static final String TRANSFERS = "examples/transfers";

  @TempDir Path folder;

  private String run(int exit, Object... arguments) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    int code =
        Main.ENGINE.run(
            out, out, Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    out.flush();
    assertThat(code).as("%s", text).isEqualTo(exit);
    return text.toString();
  }

  private Path scenario(String jobs) throws IOException {
    Path scenario = Files.createTempDirectory(folder, "scenario");
    Files.writeString(scenario.resolve("resources.csv"), "resource,capacity\na,8\n");
    Files.writeString(scenario.resolve("jobs.csv"), jobs);
    return scenario;
  }

  @Test
  void schedulesTheExampleAndCatchesWorkLeftUndone() throws IOException {
    Path out = folder.resolve("out");
    assertThat(run(0, "queue", TRANSFERS, "--out", out)).contains("archive", "No guarantee");
    run(0, "check", TRANSFERS, "--plan", out);
    String rows = Files.readString(out.resolve("allocations.csv"));
    assertThat(rows).contains("file-a,link,1000,0,60", "file-b,link,500,180,300");
    assertThat(Files.readString(out.resolve("report.html"))).contains("Slowdown by run time");
    Files.delete(out.resolve("result.json"));
    Files.writeString(out.resolve("allocations.csv"), rows.replace("1000,0,60", "500,0,60"));
    assertThat(run(1, "check", TRANSFERS, "--plan", out)).contains("work", "30.0");
  }

  @Test
  void keepsTimestampsSpeedsAndTheResizeCostForCheck() throws IOException {
    Path scenario =
        scenario(
            """
            job,submit,levels,run_time,speeds,estimate,deadline
            long,2027-01-11T06:00Z,8|4,01:00:00,1|0.7,2h,
            short,2027-01-11T06:10Z,4,100,,100,2027-01-11T06:15Z
            """);
    Path out = folder.resolve("out");
    run(0, "queue", scenario, "--resize-cost", "7s", "--out", out);
    assertThat(Files.readString(out.resolve("jobs.csv"))).contains("07:00:41.9Z,0,3641.9,1.011639");
    run(0, "check", scenario, "--plan", out);
    run(1, "check", scenario, "--plan", out, "--resize-cost", "0");
  }

  @Test
  void doesAllTheWorkOfALog() throws IOException {
    Path log = folder.resolve("jobs.swf");
    String job = " 0 0 1000 8 -1 -1 8 1200 -1 1 1 1 -1 1 1 -1 -1\n";
    Files.writeString(log, "; MaxProcs: 8\n1" + job + 2 + job + 3 + job + 4 + job);
    Path out = folder.resolve("out");
    run(0, "queue", log, "--out", out);
    run(0, "check", log, "--plan", out);
    assertThat(Files.readString(out.resolve("jobs.csv"))).contains("job4,0,3000,4000,3000,4000,4");
  }

  @Test
  void namesTheLineOfEachBadJob() throws IOException {
    Path scenario =
        scenario(
            "job,submit,levels,run_time,speeds,deadline\na,0,2|4,9,1,\nb,0,2,0,,\nc,9,2,5,,5\n");
    assertThat(run(2, "queue", scenario, "--out", folder.resolve("out")))
        .contains("line 2", "one speed for each level", "line 3", "line 4", "not after submit");
  }

  @Test
  void reproducesAndBeatsThePublishedSlowdownOnKth() {
    String root = System.getenv("HEADROOM_DATA");
    assumeTrue(root != null, "HEADROOM_DATA is not set");
    QueueProblem whole =
        JobLog.readJobs(Path.of(root, "swf/kth.swf.gz"), List.of(1.0), new Inputs());
    QueueProblem kth =
        new QueueProblem(
            whole.resources(), whole.jobs().subList(0, whole.jobs().size() / trials(15, 1)));
    QueueOptions options = QueueOptions.defaults();
    QueuePlan easy = GridProvisioning.queue(kth, options.withAlgorithm(QueueAlgorithm.EASY));
    QueuePlan adaptive = GridProvisioning.queue(kth, options);
    assertThat(adaptive.objective()).isLessThan(easy.objective());
    if (kth.equals(whole)) {
      assertThat(easy.objective()).isCloseTo(92.58, within(0.5));
      assertThat(adaptive.objective()).isLessThan(45);
      assertThat(adaptive.longestWait()).isLessThan(2 * easy.longestWait());
    }
  }
}
