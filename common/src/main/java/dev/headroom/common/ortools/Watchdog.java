package dev.headroom.common.ortools;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.headroom.common.solve.Meter;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Passes an interruption on to native code, which cannot see it. */
final class Watchdog {
  private static final long POLL_MILLIS = 20;

  private Watchdog() {}

  /**
   * Runs the work on this thread. Once the meter is interrupted, another thread calls {@code stop}
   * again and again, as a solver that is still starting misses it, but never after this returns.
   */
  static <T> T guard(Meter meter, Runnable stop, Supplier<T> work) {
    CountDownLatch done = new CountDownLatch(1);
    Thread watcher = new Thread(() -> watch(meter, stop, done), "headroom-watchdog");
    watcher.setDaemon(true);
    watcher.start();
    try {
      return work.get();
    } finally {
      synchronized (done) {
        done.countDown();
      }
    }
  }

  private static void watch(Meter meter, Runnable stop, CountDownLatch done) {
    while (!Uninterruptibles.awaitUninterruptibly(done, POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      synchronized (done) {
        if (done.getCount() > 0 && meter.interrupted()) {
          stop.run();
        }
      }
    }
  }
}
