package dev.headroom.benchmarks;

/**
 * One measurement. Each runs in a JVM of its own.
 *
 * @param name its name on the command line, such as {@code app/hardest}
 * @param heap the JVM's largest heap, such as {@code 2g}
 * @param body measures, and records figures in the trial
 */
public record Benchmark(String name, String heap, Body body) {
  /** The work of a benchmark. */
  public interface Body {
    /** Measures. */
    void run(Trial trial) throws Exception;
  }

  /** Returns a benchmark whose target names no heap. */
  public static Benchmark of(String name, Body body) {
    return new Benchmark(name, "8g", body);
  }
}
