package dev.headroom.server.internal.job;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Cells;
import dev.headroom.frontend.value.Choices;
import dev.headroom.server.internal.Settings;
import dev.headroom.server.internal.catalog.Verb;
import dev.headroom.server.internal.catalog.VerbOperations;
import dev.headroom.server.internal.http.Api;
import dev.headroom.server.internal.http.Bodies;
import dev.headroom.server.internal.http.Problem;
import dev.headroom.server.internal.job.Job.State;
import dev.headroom.server.internal.store.Folders;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.micrometer.core.instrument.Gauge;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The routes of jobs. */
public final class Jobs implements Closeable {
  private static final String JOBS = "/v1/jobs";
  private static final int USUAL_PAGE = 50;
  private static final int LARGEST_PAGE = 500;

  private static final Map<String, String> MEDIA_TYPES =
      Map.of(
          "csv", "text/csv; charset=utf-8",
          "html", "text/html; charset=utf-8",
          "ics", "text/calendar; charset=utf-8",
          "json", "application/json",
          "xlsx", Bodies.WORKBOOK);

  /**
   * A report shows its author's cells, so it gets an origin of its own, which may not ask the
   * server.
   */
  private static final String FILE_POLICY =
      "sandbox allow-scripts allow-downloads allow-modals; frame-ancestors 'self'";

  private final Settings settings;
  private final JobStore store;
  private final JobQueue queue;
  private final JobView view;

  /** Takes up the jobs that the data folder holds, and adds the routes. */
  public Jobs(Api api, Settings settings, List<Verb> verbs) throws IOException, SQLException {
    this.settings = settings;
    store = new JobStore(settings.data().resolve("jobs.db"));
    queue = new JobQueue(settings, store, api.meters());
    view = new JobView(queue, settings.keepJobs());
    api.get(JOBS, storing(this::list));
    api.get(
        JOBS + "/{id}",
        storing(ctx -> Bodies.reply(ctx, 200, view.whole(find(ctx.pathParam("id"))))));
    api.delete(JOBS + "/{id}", storing(this::delete));
    api.get(JOBS + "/{id}/files/{name}", storing(this::sendFile));
    api.describe(Bodies.resource(Jobs.class, "openapi.json"));
    for (Verb verb : verbs) {
      api.post(verb.path(), storing(ctx -> submit(verb, ctx)));
      api.describe(VerbOperations.of(verb));
    }
    api.checkHealth(queue::trouble);
    for (State state : State.values()) {
      Gauge.builder("headroom.jobs", () -> count(state))
          .description("The jobs that are kept, by state")
          .tag("state", state.word())
          .register(api.meters());
    }
  }

  private static Handler storing(Handler handler) {
    return ctx -> {
      try {
        handler.handle(ctx);
      } catch (NoSuchFileException e) {
        throw new Problem(404, "The job was removed while it was read.", "Post it again.");
      } catch (IOException e) {
        throw JobQueue.cannotStore(e);
      }
    };
  }

  private double count(State state) {
    try {
      return (double) store.count(state);
    } catch (IOException e) {
      return Double.NaN;
    }
  }

  private void submit(Verb verb, Context ctx) throws IOException {
    String id =
        queue.submit(
            verb,
            folder -> {
              Submission job = new Submission(verb, folder, this::output);
              if (ctx.isMultipartFormData()) {
                Uploads.read(ctx, settings.maxBody(), folder, job);
              } else {
                JsonBody.read(Bodies.stream(ctx, settings.maxBody()), job);
              }
              List<String> words = job.words();
              requireTime(verb.parse(words).matchedOptionValue("--time-limit", Duration.ZERO));
              folder.writeWords(words);
            });
    ctx.header("Location", JOBS + "/" + id);
    Bodies.reply(ctx, 202, view.brief(find(id)));
  }

  private void requireTime(Duration wanted) {
    if (wanted.compareTo(settings.jobTime()) >= 0) {
      throw new Problem(
          400,
          "The time-limit leaves no room within the "
              + Cells.text(settings.jobTime())
              + " that a job may run.",
          "Give a shorter one, or raise the server's --job-time.");
    }
  }

  private Job find(String id) throws IOException {
    return store
        .find(id)
        .orElseThrow(
            () ->
                new Problem(
                    404,
                    "There is no job " + InputException.quote(id) + ".",
                    "Check the id. A job is removed "
                        + Cells.text(settings.keepJobs())
                        + " after its end."));
  }

  private Path output(String id) throws IOException {
    Job job = find(id);
    if (job.state() != State.DONE) {
      throw new Problem(
          409,
          "The job " + id + " has no files, as its state is " + job.state().word() + ".",
          job.finished() == null ? "Wait until it is done." : "Post it again.");
    }
    return queue.folder(job.id()).out();
  }

  private void list(Context ctx) throws IOException {
    int limit = (int) number(ctx, "limit", USUAL_PAGE, LARGEST_PAGE);
    State state = state(ctx.queryParam("state"));
    List<Job> jobs =
        store.page(number(ctx, "after", Long.MAX_VALUE, Long.MAX_VALUE), state, limit + 1);
    ObjectNode page = Bodies.MAPPER.createObjectNode();
    ArrayNode shown = page.putArray("jobs");
    jobs.stream().limit(limit).forEach(job -> shown.add(view.brief(job)));
    page.putNull("next");
    if (jobs.size() > limit) {
      page.put(
          "next",
          JOBS
              + "?limit="
              + limit
              + (state == null ? "" : "&state=" + state.word())
              + "&after="
              + jobs.get(limit - 1).number());
    }
    Bodies.reply(ctx, 200, page);
  }

  private static @Nullable State state(@Nullable String word) {
    try {
      return word == null ? null : Choices.parse(word, State.class);
    } catch (BadValue e) {
      throw Problem.ofInput("state: " + e.about(String.valueOf(word)));
    }
  }

  private static long number(Context ctx, String name, long usual, long most) {
    String text = ctx.queryParam(name);
    if (text == null) {
      return usual;
    } else if (!text.matches("[1-9]\\d{0,17}") || Long.parseLong(text) > most) {
      throw new Problem(
          400,
          name + ": " + InputException.quote(text) + " is out of range.",
          "Give a whole number from 1 to " + most + ".");
    }
    return Long.parseLong(text);
  }

  private void delete(Context ctx) throws IOException {
    String id = find(ctx.pathParam("id")).id();
    if (queue.cancel(id)) {
      Bodies.reply(ctx, 200, view.whole(find(id)));
    } else {
      queue.remove(id);
      ctx.status(204);
    }
  }

  /** The name is looked up among the job's files, and never resolved as the client spelt it. */
  private void sendFile(Context ctx) throws IOException {
    Path output = output(ctx.pathParam("id"));
    String asked = ctx.pathParam("name");
    List<String> names = Folders.names(output);
    String name =
        Stream.of(asked, asked + ".csv", asked + ".html")
            .filter(names::contains)
            .findFirst()
            .orElseThrow(
                () ->
                    new Problem(
                        404,
                        "The job has no file " + InputException.quote(asked) + ".",
                        Spelling.advice(asked, names)));
    ctx.result(Files.newInputStream(output.resolve(name)))
        .header("Content-Security-Policy", FILE_POLICY)
        .contentType(
            MEDIA_TYPES.getOrDefault(
                InputFile.extension(Path.of(name)), "text/plain; charset=utf-8"));
  }

  @Override
  public void close() throws IOException {
    queue.close();
    store.close();
  }
}
