package dev.headroom.server.internal.ledger;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.headroom.server.internal.controller.LiveController;
import dev.headroom.server.internal.http.Problem;
import dev.headroom.server.internal.ledger.Ledger.Answer;
import dev.headroom.server.internal.ledger.Ledger.Order;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets many threads share one {@link Ledger}, with group commit (DeWitt and others, SIGMOD 1984).
 *
 * <p>One thread does all the ledger's work. It decides the calls that wait, commits them together,
 * and only then answers them. Those that arrive meanwhile form the next group, so groups grow with
 * the load and with the disk's slowness, and a lone call waits for no timer. Reads run between
 * groups, and so see only what is on disk.
 */
final class Desk<C extends LiveController> {
  private static final Logger LOG = LoggerFactory.getLogger(Desk.class);

  /** Each call that waits holds one of the listener's threads, which other routes need too. */
  static final int MOST_WAITING = 128;

  /** A group takes no further call after this time. A longer one saves commits, but delays all. */
  private static final Duration GROUP_TIME = Duration.ofMillis(5);

  private static final Duration IDLE_THREAD = Duration.ofMinutes(1);

  /** A reading of a ledger. */
  interface Query<C extends LiveController, T> {
    T of(Ledger<C> ledger) throws SQLException;
  }

  private record Ticket<C>(Order<C> order, CompletableFuture<Answer> answer) {}

  private final String name;
  private final Ledger<C> ledger;
  private final Monitor monitor;
  private final Queue<Ticket<C>> line = new ConcurrentLinkedQueue<>();
  private final Semaphore places = new Semaphore(MOST_WAITING);
  private final ThreadPoolExecutor clerk;
  private boolean closed;

  /** Takes the controller's name for messages, and begins to recover it. */
  Desk(String name, Ledger<C> ledger, Monitor monitor) {
    this.name = name;
    this.ledger = ledger;
    this.monitor = monitor;
    clerk =
        new ThreadPoolExecutor(
            1,
            1,
            IDLE_THREAD.toSeconds(),
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            new ThreadFactoryBuilder().setDaemon(true).setNameFormat("controller").build());
    clerk.allowCoreThreadTimeOut(true);
    clerk.execute(() -> run(Ledger::controller, new CompletableFuture<>()));
  }

  /** Makes a call, and returns its answer once that is on disk. */
  Answer call(Order<C> order) {
    Ticket<C> ticket = new Ticket<>(order, new CompletableFuture<>());
    return await(
        ticket.answer(),
        () -> {
          line.add(ticket);
          clerk.execute(this::serveGroup);
        });
  }

  /** Reads the ledger between two groups. */
  <T> T read(Query<C, T> query) {
    CompletableFuture<T> result = new CompletableFuture<>();
    return await(result, () -> clerk.execute(() -> run(query, result)));
  }

  private <T> T await(CompletableFuture<T> result, Runnable submission) {
    if (!places.tryAcquire()) {
      throw new Problem(
          429,
          MOST_WAITING + " calls are waiting for " + name + " already.",
          "Repeat this one later.");
    }
    try {
      submission.run();
      return result.join();
    } catch (RejectedExecutionException e) {
      throw gone();
    } catch (CompletionException e) {
      throw e.getCause() instanceof Problem problem ? problem : e;
    } finally {
      places.release();
    }
  }

  private <T> void run(Query<C, T> query, CompletableFuture<T> result) {
    try {
      requireOpen();
      result.complete(query.of(ledger));
    } catch (SQLException e) {
      result.completeExceptionally(monitor.failed(name, e));
    } catch (RuntimeException | Error e) {
      result.completeExceptionally(e);
    }
  }

  /** A refusal waits for the commit too, as it may rest on an earlier decision of its group. */
  private void serveGroup() {
    List<Ticket<C>> group = new ArrayList<>();
    List<Runnable> replies = new ArrayList<>();
    long end = System.nanoTime() + GROUP_TIME.toNanos();
    try {
      for (Ticket<C> next;
          (group.isEmpty() || System.nanoTime() - end < 0) && (next = line.poll()) != null; ) {
        group.add(next);
        replies.add(serve(next));
      }
      monitor.committed(ledger.commit());
      replies.forEach(Runnable::run);
    } catch (SQLException e) {
      abandon(group, monitor.failed(name, e));
    } catch (RuntimeException | Error e) {
      LOG.error("{} failed: {}", name, Throwables.getStackTraceAsString(e));
      abandon(
          group,
          new Problem(
              500,
              "This call, or one made with it, met a bug in Headroom or ran out of memory. It has had no effect.",
              "Repeat it, and report the bug with the server's log."));
    }
  }

  /** Serves a call, and returns what answers it. */
  private Runnable serve(Ticket<C> ticket) throws SQLException {
    try {
      requireOpen();
      Answer answer = ledger.answer(ticket.order());
      if (answer.durable()) {
        ticket.answer().complete(answer);
      }
      return () -> ticket.answer().complete(answer);
    } catch (Problem refusal) {
      return () -> ticket.answer().completeExceptionally(refusal);
    }
  }

  private void abandon(List<Ticket<C>> group, Problem why) {
    ledger.forget();
    group.forEach(ticket -> ticket.answer().completeExceptionally(why));
  }

  private void requireOpen() {
    if (closed) {
      throw gone();
    }
  }

  private Problem gone() {
    return new Problem(
        503, name + " is being removed, or the server is stopping.", "Repeat the call later.");
  }

  /** Answers the calls that wait, and closes the store. The result tells when that is done. */
  CompletableFuture<Void> close() {
    CompletableFuture<Void> done =
        CompletableFuture.runAsync(
            () -> {
              closed = true;
              try {
                ledger.close();
              } catch (SQLException e) {
                LOG.warn(
                    "{} has no last snapshot, but keeps its decisions: {}", name, e.getMessage());
              }
            },
            clerk);
    clerk.shutdown();
    return done;
  }
}
