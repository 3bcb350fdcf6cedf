package dev.headroom.server.internal.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import dev.headroom.common.solve.Progress;
import dev.headroom.frontend.cli.EngineCli;
import dev.headroom.frontend.internal.Confinement;
import dev.headroom.frontend.internal.ProgressLines;
import dev.headroom.frontend.value.Cells;
import dev.headroom.server.internal.Settings;
import dev.headroom.server.internal.http.Fault;
import dev.headroom.server.internal.http.Problem;
import dev.headroom.server.internal.job.Job.Ending;
import dev.headroom.server.internal.store.Folders;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run of a job, watched from outside for its progress, its errors and its limits. */
final class JobProcess {
  private static final Logger LOG = LoggerFactory.getLogger(JobProcess.class);

  /** Looking more often costs the server time; less often lets a job overshoot a limit further. */
  private static final Duration LOOK_EVERY = Duration.ofMillis(200);

  /**
   * The share of a job's memory for Java's heap. The rest is for Java itself and native solvers.
   */
  private static final double HEAP_SHARE = 0.75;

  /** What Java ends with under ExitOnOutOfMemoryError. */
  private static final int OUT_OF_HEAP = 3;

  /** A process that a signal ends has this code plus the signal's number. */
  private static final int SIGNALS_FROM = 128;

  private static final int MOST_LINES = 200;
  private static final String ERROR = "error: ";
  private static final Pattern RESIDENT = Pattern.compile("VmRSS:\\s*(\\d+) kB");
  private static final Pattern TABLE_OPTION = Pattern.compile("--table=([^=]+)=.*/([^/]+)");

  private final Job job;
  private final JobFolder folder;
  private final Settings limits;
  private final Process process;
  private final Thread listener = new Thread(this::listen, "job-listener");

  /** What the process wrote to standard error, other than progress and warnings. */
  private final List<String> said = new ArrayList<>();

  private volatile @Nullable Progress progress;
  private volatile boolean killed;
  private boolean overLimit;

  /** Starts the job from its beginning. */
  JobProcess(Job job, JobFolder folder, Settings limits) throws IOException {
    this.job = job;
    this.folder = folder;
    this.limits = limits;
    Folders.remove(folder.out());
    ProcessBuilder builder =
        new ProcessBuilder(command())
            .directory(folder.path().toFile())
            .redirectOutput(folder.printed().toFile());
    builder.environment().remove("HEADROOM_TOKEN");
    process = builder.start();
    listener.start();
  }

  private List<String> command() throws IOException {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-Xmx" + (long) (limits.jobMemory() * HEAP_SHARE) / 1024 + "k",
        "-XX:+ExitOnOutOfMemoryError",
        "-XX:-UsePerfData",
        // A signal to the whole group must end the job, not make half a search look done.
        "-Xrs",
        "-Djava.io.tmpdir=" + Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath(),
        "-D" + Confinement.PROPERTY + "=" + folder.path().toRealPath(),
        "-D" + ProgressLines.PROPERTY + "=true",
        "-cp",
        Splitter.on(File.pathSeparator)
            .splitToStream(System.getProperty("java.class.path"))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(Collectors.joining(File.pathSeparator)),
        JobMain.class.getName(),
        job.engine());
  }

  private void listen() {
    try (BufferedReader lines = process.errorReader(UTF_8)) {
      for (String line; (line = lines.readLine()) != null; ) {
        Optional<Progress> told = ProgressLines.read(line);
        if (told.isPresent()) {
          progress = told.get();
        } else if (!line.startsWith("warning: ")
            && said.size() < (line.startsWith(ERROR) ? 2 : 1) * MOST_LINES) {
          said.add(line);
        }
      }
    } catch (IOException closed) {
      LOG.debug("job {} was cut off while it wrote", job.id());
    }
  }

  Job job() {
    return job;
  }

  Optional<Progress> progress() {
    return Optional.ofNullable(progress);
  }

  /** Returns whether the process was ended from outside, and neither by itself nor at a limit. */
  boolean wasCutShort() {
    return killed ? !overLimit : process.exitValue() > SIGNALS_FROM;
  }

  /** Ends the process, and returns when it is gone. */
  void kill() {
    killed = true;
    process.destroyForcibly().onExit().join();
  }

  /**
   * Waits for the process, which is killed at a limit. The files of a job that is done are on disk.
   */
  Ending await() throws InterruptedException {
    long start = System.nanoTime();
    while (!process.waitFor(LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS)) {
      boolean late = Duration.ofNanos(System.nanoTime() - start).compareTo(limits.jobTime()) > 0;
      if (late || residentBytes() > limits.jobMemory()) {
        overLimit = true;
        kill();
        return Ending.failed(late ? outOfTime() : outOfMemory());
      }
    }
    listener.join();
    try {
      return ending(process.exitValue());
    } catch (IOException e) {
      return Ending.failed(JobQueue.cannotStore(e));
    }
  }

  private Ending ending(int code) throws IOException {
    if (code == EngineCli.OK || code == EngineCli.FAILED) {
      // A verb without --out, such as check, prints its result.
      if (folder.words().contains("--json") && printsJson()) {
        Files.createDirectories(folder.out());
        Files.move(folder.printed(), folder.result());
      }
      if (code == EngineCli.OK || Files.exists(folder.result())) {
        Folders.sync(folder.path());
        return new Ending(Job.State.DONE, code, null);
      }
    }
    List<String> errors =
        said.stream()
            .filter(line -> line.startsWith(ERROR))
            .map(line -> line.substring(ERROR.length()))
            .toList();
    if (code == EngineCli.BAD_INPUT && !errors.isEmpty()) {
      return Ending.failed(
          new Problem(400, Fault.parseAll(String.join("\n", errors), tablesByFile())));
    } else if (code == OUT_OF_HEAP) {
      return Ending.failed(outOfMemory());
    }
    if (!killed) {
      LOG.warn("job {} ended with code {}: {}", job.id(), code, String.join("\n", said));
    }
    return Ending.failed(
        new Problem(
            500,
            "The job's process ended with code " + code + ".",
            "Unless the machine killed it, this is a bug in Headroom: please report it with the server's log."));
  }

  /**
   * Java prints its own failure to start on standard output, and ends with 1 as a failed check
   * does.
   */
  private boolean printsJson() throws IOException {
    try (InputStream printed = Files.newInputStream(folder.printed())) {
      return printed.read() == '{';
    }
  }

  private Map<String, String> tablesByFile() throws IOException {
    Map<String, String> tables = new HashMap<>();
    for (String word : folder.words()) {
      Matcher option = TABLE_OPTION.matcher(word);
      if (option.matches()) {
        tables.put(option.group(2), option.group(1));
      }
    }
    return tables;
  }

  /**
   * Returns all the memory that the process holds, native solvers included, where Linux tells it.
   */
  private long residentBytes() {
    try {
      Matcher size =
          RESIDENT.matcher(
              Files.readString(Path.of("/proc", String.valueOf(process.pid()), "status")));
      return size.find() ? Long.parseLong(size.group(1)) * 1024 : 0;
    } catch (IOException untold) {
      return 0;
    }
  }

  private Problem outOfTime() {
    return new Problem(
        422,
        "The job ran for longer than the limit of " + Cells.text(limits.jobTime()) + ".",
        "Give a time-limit below that, or raise the server's --job-time.");
  }

  private Problem outOfMemory() {
    return new Problem(
        422,
        "The job needs more memory than the limit of " + (limits.jobMemory() >> 20) + " MiB.",
        "Send a smaller problem, or raise the server's --job-memory.");
  }
}
