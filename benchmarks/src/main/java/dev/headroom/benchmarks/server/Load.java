package dev.headroom.benchmarks.server;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Clients that each make one call after another, with a random key. A client asks for admissions
 * until it holds its fill or is rejected, and then releases its oldest.
 */
final class Load {
  static final int CLIENTS = 16;
  private static final int HELD_BY_A_CLIENT = 64;

  /** What one spell of calls took. */
  record Figures(double perSecond, double medianMillis, double p99Millis) {}

  private final class Client {
    private final SplittableRandom random = seeds.split();
    private final Queue<String> held = new ArrayDeque<>();
    private boolean refused;

    void call(Wire wire) throws IOException {
      UUID key = new UUID(random.nextLong(), random.nextLong());
      if (held.size() >= HELD_BY_A_CLIENT || (refused && !held.isEmpty())) {
        refused = false;
        wire.send("POST", traffic.path + "/release", "{" + held.remove() + "}", key);
        return;
      }
      String name = "\"request\":\"q" + names.incrementAndGet() + "\"";
      String body = "{" + name + "," + traffic.request(random) + "}";
      if (wire.send("POST", traffic.path + "/" + traffic.admission, body, key)
          .contains("\"accepted\"")) {
        held.add(name);
      } else {
        refused = true;
        rejected.incrementAndGet();
      }
    }
  }

  private final Traffic traffic;
  private final SplittableRandom seeds = new SplittableRandom(1);
  private final AtomicInteger names = new AtomicInteger();
  private final AtomicInteger rejected = new AtomicInteger();
  private final List<Client> clients = new ArrayList<>();

  Load(Traffic traffic) {
    this.traffic = traffic;
    while (clients.size() < CLIENTS) {
      clients.add(new Client());
    }
  }

  double rejectedShare() {
    return (double) rejected.get() / names.get();
  }

  /** Makes so many calls in all. */
  Figures run(int port, int calls) throws InterruptedException, ExecutionException {
    long[] nanos = new long[calls];
    AtomicInteger next = new AtomicInteger();
    List<Callable<Boolean>> tasks = new ArrayList<>();
    for (Client client : clients) {
      tasks.add(
          () -> {
            try (Wire wire = new Wire(port)) {
              for (int call; (call = next.getAndIncrement()) < calls; ) {
                long begun = System.nanoTime();
                client.call(wire);
                nanos[call] = System.nanoTime() - begun;
              }
            }
            return true;
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
    long start = System.nanoTime();
    try {
      for (Future<Boolean> task : threads.invokeAll(tasks)) {
        task.get();
      }
    } finally {
      threads.shutdown();
    }
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    Arrays.sort(nanos);
    return new Figures(
        calls / seconds,
        (double) nanos[calls / 2] / 1e6,
        (double) nanos[(int) (calls * 0.99)] / 1e6);
  }
}
