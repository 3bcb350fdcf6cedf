package dev.headroom.server.internal.job;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.headroom.common.solve.Progress;
import dev.headroom.server.internal.Settings;
import dev.headroom.server.internal.catalog.Verb;
import dev.headroom.server.internal.http.Problem;
import dev.headroom.server.internal.job.Job.Ending;
import dev.headroom.server.internal.job.Job.State;
import dev.headroom.server.internal.store.Folders;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs jobs in the order of their arrival, a few at a time, and removes old ones.
 *
 * <p>A job's folder is on disk before its row, and its row is removed before its folder. So a crash
 * leaves at worst a folder without a row, which the next start removes. A job that a crash or a
 * stop cuts short has no recorded end, and runs again.
 */
final class JobQueue implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(JobQueue.class);

  /** The wait before a store that failed is tried again, as when the disk is full. */
  private static final Duration RETRY = Duration.ofSeconds(1);

  /**
   * A signal to the whole group may end a job this long before the server hears of its own stop.
   */
  private static final Duration SIGNAL_LAG = Duration.ofMillis(500);

  private static final Duration SWEEP_EVERY = Duration.ofMinutes(1);

  /** Writes a new job's input into its folder. */
  interface Filler {
    void fill(JobFolder folder) throws IOException;
  }

  private final Settings settings;
  private final JobStore store;
  private final MeterRegistry meters;
  private final Path folders;
  private final Map<String, JobProcess> running = new ConcurrentHashMap<>();
  private final List<Thread> threads = new ArrayList<>();
  private final CountDownLatch stopped = new CountDownLatch(1);
  private int arriving;
  private volatile Optional<String> trouble = Optional.empty();

  JobQueue(Settings settings, JobStore store, MeterRegistry meters) throws IOException {
    this.settings = settings;
    this.store = store;
    this.meters = meters;
    folders = Files.createDirectories(settings.data().resolve("jobs"));
    try (Stream<Path> present = Files.list(folders)) {
      for (Path folder : present.toList()) {
        String id = String.valueOf(folder.getFileName());
        if (Job.isId(id) && store.find(id).isEmpty()) {
          Folders.remove(folder);
        }
      }
    }
    for (int i = 0; i < settings.workers(); i++) {
      threads.add(new Thread(this::work, "job-worker"));
    }
    threads.add(new Thread(this::sweep, "job-sweeper"));
    threads.forEach(Thread::start);
  }

  static Problem cannotStore(IOException failure) {
    LOG.warn("a job cannot be stored: {}", failure.toString());
    return new Problem(
        507,
        "The server cannot store the job.",
        "Make room in its data folder, and post the job again.");
  }

  JobFolder folder(String id) {
    return new JobFolder(folders.resolve(id));
  }

  Optional<Progress> progress(String id) {
    return Optional.ofNullable(running.get(id)).flatMap(JobProcess::progress);
  }

  Optional<String> trouble() {
    return trouble;
  }

  /**
   * Takes a place in the queue before any input is read, and returns the id once all is on disk.
   */
  String submit(Verb verb, Filler filler) throws IOException {
    reserve();
    String id = Job.newId();
    boolean accepted = false;
    try {
      filler.fill(new JobFolder(Files.createDirectory(folder(id).path())));
      Folders.sync(folder(id).path());
      accept(id, verb);
      accepted = true;
      return id;
    } finally {
      if (!accepted) {
        release();
        Folders.remove(folder(id).path());
      }
    }
  }

  private synchronized void reserve() throws IOException {
    long open = arriving + store.count(State.QUEUED) + store.count(State.RUNNING);
    if (open >= (long) settings.maxQueue() + settings.workers()) {
      throw new Problem(
          429,
          "The queue is at its limit of " + settings.maxQueue() + " jobs.",
          "Try again later, cancel a job, or raise the server's --max-queue.");
    }
    arriving++;
  }

  private synchronized void accept(String id, Verb verb) throws IOException {
    store.add(id, verb.engine().name(), verb.name());
    release();
    notifyAll();
  }

  private synchronized void release() {
    arriving--;
  }

  /** Cancels a job that has not ended, and returns whether it had not. */
  synchronized boolean cancel(String id) throws IOException {
    Optional<Job> open = store.find(id).filter(job -> job.finished() == null);
    if (open.isPresent()) {
      end(open.get(), Ending.CANCELLED);
      Optional.ofNullable(running.get(id)).ifPresent(JobProcess::kill);
    }
    return open.isPresent();
  }

  /** Removes a job that has ended. */
  void remove(String id) throws IOException {
    store.remove(id);
    Folders.remove(folder(id).path());
  }

  private void work() {
    try {
      for (JobProcess process; (process = next()) != null; ) {
        Ending ending = process.await();
        if (ending.state() == State.FAILED && process.wasCutShort() && stopsWithin(SIGNAL_LAG)) {
          return;
        }
        while (!record(process.job(), ending) && !stopsWithin(RETRY)) {
          LOG.debug("trying again to record the end of job {}", process.job().id());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Waits for a job and starts it. Returns null once the server stops. */
  private synchronized @Nullable JobProcess next() throws InterruptedException {
    while (stopped.getCount() > 0) {
      try {
        Optional<Job> job = store.longestWaiting();
        if (job.isEmpty()) {
          trouble = Optional.empty();
          wait();
        } else if (start(job.get())) {
          return running.get(job.get().id());
        }
      } catch (IOException e) {
        noteTrouble(e);
        wait(RETRY.toMillis());
      }
    }
    return null;
  }

  private boolean start(Job job) throws IOException {
    store.start(job.id());
    trouble = Optional.empty();
    try {
      running.put(job.id(), new JobProcess(job, folder(job.id()), settings));
      return true;
    } catch (IOException e) {
      LOG.warn("job {} cannot start: {}", job.id(), e.toString());
      end(
          job,
          Ending.failed(
              new Problem(
                  500,
                  "The job's process cannot start.",
                  "See the server's log, and post the job again.")));
      return false;
    }
  }

  private synchronized boolean record(Job job, Ending ending) {
    try {
      if (store.find(job.id()).filter(stored -> stored.finished() == null).isPresent()) {
        end(job, ending);
      }
      running.remove(job.id());
      trouble = Optional.empty();
      return true;
    } catch (IOException e) {
      noteTrouble(e);
      return false;
    }
  }

  private void end(Job job, Ending ending) throws IOException {
    store.end(job.id(), ending);
    meters
        .counter(
            "headroom.jobs.ended",
            "engine",
            job.engine(),
            "verb",
            job.verb(),
            "state",
            ending.state().word())
        .increment();
  }

  private void noteTrouble(IOException failure) {
    if (trouble.isEmpty()) {
      LOG.warn("the store of jobs cannot be written: {}", failure.toString());
    }
    trouble = Optional.of("The store of jobs cannot be written.");
  }

  private void sweep() {
    Duration keep = settings.keepJobs();
    do {
      try {
        for (Job old : store.endedBefore(Instant.now().minus(keep))) {
          remove(old.id());
        }
      } catch (IOException e) {
        LOG.warn("old jobs cannot be removed: {}", e.toString());
      }
    } while (!stopsWithin(Collections.min(List.of(keep, SWEEP_EVERY))));
  }

  private boolean stopsWithin(Duration wait) {
    return Uninterruptibles.awaitUninterruptibly(stopped, wait);
  }

  /** Ends the running jobs, which begin again at the next start. */
  @Override
  public void close() {
    synchronized (this) {
      stopped.countDown();
      notifyAll();
      running.values().forEach(JobProcess::kill);
    }
    threads.forEach(Uninterruptibles::joinUninterruptibly);
  }
}
