package dev.headroom.iptv.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.iptv.io.TraceOptions.Values;
import dev.headroom.iptv.model.Gap;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** Known requests go into a real Prometheus as counters, and must come back from its replies. */
@EnabledIfEnvironmentVariable(
    named = "HEADROOM_PROMETHEUS",
    matches = ".+",
    disabledReason = "HEADROOM_PROMETHEUS names no folder with prometheus and promtool")
class RealPrometheusTest extends TraceFixture {
  private static final long START = 1_700_000_400;
  private static final int MINUTES = 60;
  private static final int RESTART = 30;

  /** The requests of each minute on two pods. */
  private static final long[] A = new Random(1).longs(MINUTES, 100, 1000).toArray();

  private static final long[] B = new Random(2).longs(MINUTES, 100, 1000).toArray();
  private static final long[] BOTH =
      IntStream.range(0, MINUTES).mapToLong(at -> A[at] + B[at]).toArray();

  private static LocalPrometheus prometheus;

  @BeforeAll
  static void backfill(@TempDir Path data) throws Exception {
    IntToLongFunction a = minute -> 1_000_000 + sum(A, 0, minute);
    IntToLongFunction b =
        minute -> minute <= RESTART ? 500_000 + sum(B, 0, minute) : sum(B, RESTART, minute);
    String samples =
        series("hits_total{pod='a',kind='vod'}", a)
            + series("hits_total{pod='b',kind='live'}", b)
            + series("wait_seconds_bucket{le='1'}", minute -> a.applyAsLong(minute) / 2)
            + series("wait_seconds_bucket{le='+Inf'}", a)
            + series("wait_seconds_count", a)
            + series("wait_seconds_sum", minute -> 3 * a.applyAsLong(minute))
            + series("paired_total{prometheus_replica='0'}", a)
            + series("paired_total{prometheus_replica='1'}", a)
            + series("patchy_total", a, minute -> minute <= 20 || minute >= 40);
    prometheus =
        new LocalPrometheus(
            Path.of(System.getenv("HEADROOM_PROMETHEUS")), data, samples + "# EOF\n");
    prometheus.awaitReady();
  }

  @AfterAll
  static void stop() throws InterruptedException {
    if (prometheus != null) {
      prometheus.stop();
    }
  }

  private static long sum(long[] counts, int from, int until) {
    return Arrays.stream(counts, from, until).sum();
  }

  private static String series(String name, IntToLongFunction total) {
    return series(name, total, minute -> true);
  }

  private static String series(String name, IntToLongFunction total, IntPredicate scraped) {
    StringBuilder lines = new StringBuilder();
    IntStream.rangeClosed(0, MINUTES)
        .filter(scraped)
        .forEach(
            minute ->
                lines.append(
                    name.replace('\'', '"')
                        + " "
                        + total.applyAsLong(minute)
                        + " "
                        + (START + 60L * minute)
                        + "\n"));
    return lines.toString();
  }

  private void query(String query) throws Exception {
    query(query, 60);
  }

  private void query(String query, int step) throws Exception {
    write("demand.json", prometheus.range(query, START, START + 60 * MINUTES, step));
  }

  @Test
  void countersGiveEveryRequestAcrossARestartAndAtAnyStep() throws Exception {
    query("hits_total");
    assertThat(arrivals(0)).isEqualTo(A);
    write("classes.csv", "class,deadline", "web,0");
    assertThat(arrivals(0)).isEqualTo(BOTH);
    write("demand.json", prometheus.printed("hits_total", START, START + 60 * MINUTES));
    assertThat(arrivals(0)).isEqualTo(BOTH);
    query("hits_total", 15);
    assertThat(sum(arrivals(0), 0, 4 * MINUTES)).isEqualTo(sum(BOTH, 0, MINUTES));
  }

  @Test
  void ratesGiveTheRequestsOfEachClass() throws Exception {
    write("classes.csv", "class,deadline", "vod,0", "live,0");
    query("sum by (kind) (irate(hits_total[90s]))");
    assertThat(arrivals(0)).isEqualTo(A);
    assertThat(arrivals(1)).isEqualTo(B);
  }

  @Test
  void aSumOfCountersIsQuestionedAndItsRestartMakesNoPeak() throws Exception {
    query("sum(hits_total)");
    assertRefused("--values counter");
    options = options.withValues(Values.COUNTER);
    long[] expected = BOTH.clone();
    expected[RESTART] = 0;
    assertThat(arrivals(0)).isEqualTo(expected);
    assertThat(read().classes().get(0).gaps()).containsExactly(new Gap(RESTART, RESTART));
  }

  @Test
  void nothingIsCountedTwice() throws Exception {
    query("wait_seconds_bucket");
    assertThat(arrivals(0)).isEqualTo(A);
    query("{__name__=~'wait_seconds_.*'}");
    assertRefused("--where 'demand.__name__=wait_seconds_count'");
    query("paired_total");
    assertRefused("--where 'demand.prometheus_replica=0'");
    query("sum by (pod) (irate(hits_total[90s])) or sum(irate(hits_total[90s]))");
    assertRefused("seems the total", "--where 'demand.pod!='");
  }

  @Test
  void anOutageOfTheScraperIsAGap() throws Exception {
    query("irate(patchy_total[90s])");
    assertThat(read().classes().get(0).gaps()).containsExactly(new Gap(20, 39));
  }

  @Test
  void brokenQueriesAreRefused() throws Exception {
    query("sum(hits_total) * 0 / 0");
    assertRefused("no sample that is a number");
    query("no_such_metric");
    assertRefused("no series");
    query("rate(hits_total)");
    assertRefused("the query failed", "range vector");
    write("demand.json", prometheus.instant("hits_total", START));
    assertRefused("query_range");
  }
}
