package dev.headroom.frontend.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.headroom.common.solve.Progress;
import dev.headroom.frontend.internal.ProgressLines;
import java.io.Console;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/**
 * Standard error and Ctrl-C for one run.
 *
 * <p>Ctrl-C while the input is read ends the process. Once a solve has begun, it interrupts the
 * solve and holds the process until the best plan so far is written.
 */
final class Terminal {
  private static final Duration QUIET_START = Duration.ofSeconds(1);
  private static final int BAR_WIDTH = 24;
  private static final int GRACE_SECONDS = 120;
  private static final String CLEAR_LINE = "\r\033[K";

  private enum Stage {
    READING,
    SOLVING,
    WRITING,
    FINISHED
  }

  private final PrintWriter err;
  private final boolean interactive;
  private final Thread worker = Thread.currentThread();
  private final CountDownLatch finished = new CountDownLatch(1);
  private Stage stage = Stage.READING;
  private boolean stopped;
  private boolean barShown;
  private volatile int exitCode;

  Terminal(PrintWriter err, boolean interactive) {
    this.err = err;
    this.interactive = interactive;
  }

  /** Returns whether a person is watching. Some versions of Java give a console to pipes too. */
  @SuppressWarnings("SystemConsoleNull")
  static boolean attached() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  synchronized void warning(String message) {
    clearBar();
    err.println("warning: " + message);
  }

  synchronized void error(@Nullable String message) {
    clearBar();
    String.valueOf(message).lines().forEach(line -> err.println("error: " + line));
  }

  synchronized void progress(Progress progress) {
    ProgressLines.write(progress, err);
    if (!interactive || progress.elapsed().compareTo(QUIET_START) < 0) {
      return;
    }
    int filled = (int) (BAR_WIDTH * Math.max(0, Math.min(1, progress.done())));
    err.print(CLEAR_LINE + "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] ");
    err.print(progress.elapsed().toSeconds() + " s");
    err.print(
        Double.isNaN(progress.objective()) ? "" : "  best " + Summary.figure(progress.objective()));
    err.print(Double.isNaN(progress.bound()) ? "" : "  bound " + Summary.figure(progress.bound()));
    err.flush();
    barShown = true;
  }

  synchronized void beginSolving() {
    stage = Stage.SOLVING;
  }

  /**
   * Returns whether the solve was cut short, and clears the interruption so that files can be
   * written.
   */
  synchronized boolean beginWriting() {
    stage = Stage.WRITING;
    clearBar();
    return Thread.interrupted() || stopped;
  }

  synchronized void finish(int code) {
    stage = Stage.FINISHED;
    exitCode = code;
    finished.countDown();
  }

  void onShutdown() {
    synchronized (this) {
      if (stage == Stage.READING || stage == Stage.FINISHED) {
        return;
      }
      if (stage == Stage.SOLVING) {
        stopped = true;
        worker.interrupt();
      }
    }
    if (Uninterruptibles.awaitUninterruptibly(finished, Duration.ofSeconds(GRACE_SECONDS))) {
      Runtime.getRuntime().halt(exitCode);
    }
  }

  private void clearBar() {
    if (barShown) {
      err.print(CLEAR_LINE);
      err.flush();
      barShown = false;
    }
  }
}
