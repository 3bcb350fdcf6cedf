package dev.headroom.server.internal.job;

import dev.headroom.server.internal.http.Problem;
import java.time.Instant;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a job, beside its files.
 *
 * @param number its place in the order of arrival
 * @param id its name in routes, which cannot be guessed
 * @param engine its engine
 * @param verb its verb
 * @param state how far it is
 * @param created when it was accepted
 * @param started when its last run began
 * @param finished when it ended
 * @param exitCode what the command line would have ended with, once it is done
 * @param error the problem details as JSON, once it has failed
 */
record Job(
    long number,
    String id,
    String engine,
    String verb,
    State state,
    Instant created,
    @Nullable Instant started,
    @Nullable Instant finished,
    int exitCode,
    @Nullable String error) {
  private static final Pattern ID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  enum State {
    QUEUED,
    RUNNING,
    DONE,
    FAILED,
    CANCELLED;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** How a job ended. */
  record Ending(State state, int exitCode, @Nullable String error) {
    static final Ending CANCELLED = new Ending(State.CANCELLED, 0, null);

    static Ending failed(Problem problem) {
      return new Ending(State.FAILED, 0, problem.toJson().toString());
    }
  }

  static String newId() {
    return UUID.randomUUID().toString();
  }

  static boolean isId(String text) {
    return ID.matcher(text).matches();
  }
}
