package dev.headroom.server.internal.ledger;

import dev.headroom.server.internal.http.Problem;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** Counts the work of all stores, and words their failures for clients, the log and /healthz. */
final class Monitor {
  private static final Logger LOG = LoggerFactory.getLogger(Monitor.class);

  /**
   * A failed write makes the server unhealthy for so long. It must end by itself, since a proxy
   * sends an unhealthy server no call that could succeed.
   */
  private static final Duration UNHEALTHY = Duration.ofSeconds(10);

  private static final Set<Integer> DISK_CODES =
      Set.of(
          SQLiteErrorCode.SQLITE_FULL.code,
          SQLiteErrorCode.SQLITE_IOERR.code,
          SQLiteErrorCode.SQLITE_CANTOPEN.code);

  private final Counter decisions;
  private final Counter commits;
  private final Counter failures;
  private String lastLogged = "";
  private volatile long healthyAt = System.nanoTime();

  Monitor(MeterRegistry meters) {
    decisions = counter(meters, "headroom.decisions", "Decisions that controllers have stored");
    commits = counter(meters, "headroom.commits", "Commits, each of one decision or more");
    failures = counter(meters, "headroom.store.failures", "Failures of the controllers' stores");
  }

  private static Counter counter(MeterRegistry meters, String name, String description) {
    return Counter.builder(name).description(description).register(meters);
  }

  void committed(int count) {
    if (count > 0) {
      decisions.increment(count);
      commits.increment();
      healthyAt = System.nanoTime();
    }
  }

  /** Returns the problem for the clients of a controller whose store has failed. */
  synchronized Problem failed(String controller, Exception cause) {
    failures.increment();
    String detail = "The store of " + controller + " cannot be used: " + cause.getMessage() + ".";
    if (!detail.equals(lastLogged)) {
      lastLogged = detail;
      LOG.error(detail);
    }
    if (cause instanceof IOException
        || (cause instanceof SQLiteException failure
            && DISK_CODES.contains(failure.getErrorCode()))) {
      healthyAt = System.nanoTime() + UNHEALTHY.toNanos();
      return new Problem(507, detail, "Make room on the server's disk, and repeat the call.");
    }
    return new Problem(
        500,
        detail,
        cause instanceof Store.LaterFormat
            ? "Serve this folder with the release that wrote it."
            : "Restore the controller's folder from a backup, or delete the controller.");
  }

  Optional<String> trouble() {
    return System.nanoTime() - healthyAt < 0
        ? Optional.of("A controller could not write to the disk just now.")
        : Optional.empty();
  }
}
