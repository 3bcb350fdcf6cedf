package dev.headroom.server.internal.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.common.solve.Progress;
import dev.headroom.server.internal.catalog.Argument;
import dev.headroom.server.internal.http.Bodies;
import dev.headroom.server.internal.store.Folders;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.util.RawValue;

/** A job as clients see it. */
final class JobView {
  /** A summary is a screenful. This only keeps a freak one out of the server's memory. */
  private static final int SUMMARY_BYTES = 1 << 16;

  private final JobQueue queue;
  private final Duration keep;

  JobView(JobQueue queue, Duration keep) {
    this.queue = queue;
    this.keep = keep;
  }

  /** Returns what a list shows of a job. */
  ObjectNode brief(Job job) {
    ObjectNode json = Bodies.MAPPER.createObjectNode();
    json.put("id", job.id())
        .put("engine", job.engine())
        .put("verb", job.verb())
        .put("state", job.state().word());
    json.put("created", job.created().toString()).put("started", text(job.started()));
    Instant finished = job.finished();
    json.put("finished", text(finished))
        .put("expires", text(finished == null ? null : finished.plus(keep)));

    Optional<Progress> told =
        queue.progress(job.id()).filter(progress -> job.state() == Job.State.RUNNING);
    Instant started = job.started();
    long millis =
        started == null
            ? 0
            : Duration.between(started, finished == null ? Instant.now() : finished).toMillis();
    json.putObject("progress")
        .put(
            "done", job.state() == Job.State.DONE ? 1 : share(told.map(Progress::done).orElse(0.0)))
        .put("seconds", Math.max(0, millis) / 1e3)
        .put("objective", told.map(Progress::objective).filter(Double::isFinite).orElse(null))
        .put("bound", told.map(Progress::bound).filter(Double::isFinite).orElse(null));
    return json;
  }

  /** Returns a job with its result, files or error. */
  ObjectNode whole(Job job) throws IOException {
    ObjectNode json = brief(job);
    json.putNull("exit_code").putNull("summary").putNull("result").putNull("error");
    ArrayNode files = json.putArray("files");
    String error = job.error();
    if (error != null) {
      json.putRawValue("error", new RawValue(error));
    }
    if (job.state() == Job.State.DONE) {
      JobFolder folder = queue.folder(job.id());
      json.put("exit_code", job.exitCode());
      Folders.names(folder.out()).forEach(files::add);
      if (Files.exists(folder.result())) {
        json.putRawValue("result", new RawValue(Files.readString(folder.result()).strip()));
      }
      if (Files.exists(folder.printed())) {
        try (InputStream printed = Files.newInputStream(folder.printed())) {
          // The client knows its files by their names, and not by their place on the server.
          String summary = new String(printed.readNBytes(SUMMARY_BYTES), UTF_8);
          json.put("summary", summary.replace(JobFolder.IN + "/" + Argument.SCENARIO + "/", ""));
        }
      }
    }
    return json;
  }

  private static double share(double done) {
    return done > 0 ? Math.min(1, done) : 0;
  }

  private static @Nullable String text(@Nullable Instant moment) {
    return moment == null ? null : moment.toString();
  }
}
