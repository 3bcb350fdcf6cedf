package dev.headroom.frontend.report;

import static dev.headroom.frontend.report.Page.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class LineChartTest {
  private record Hold(int from, int to, double amount) {}

  private static LineChart chart() {
    return LineChart.of("Chart", Axis.number("x"), Axis.number("y"));
  }

  @Test
  void thinningKeepsEverySpikeInPlace() {
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      int[] values = random.ints(100_000, 0, 100).toArray();
      int[] spikes = new int[100];
      for (int i = 0; i < spikes.length; i++) {
        spikes[i] = i * 1000 + random.nextInt(900);
        values[spikes[i]] = (i % 2 == 0 ? 1 : -1) * (200 + i);
      }
      JsonNode data = Page.dataOf(chart().line(Series.evenly("load", 0, 1, values)));
      double[] x = numbers(data.at("/series/0/x"));
      double[] y = numbers(data.at("/series/0/y"));
      assertThat(x).hasSizeLessThanOrEqualTo(12_000).startsWith(0).endsWith(99_999).isSorted();
      for (int spike : spikes) {
        assertThat(y[Arrays.binarySearch(x, spike)]).isEqualTo(values[spike]);
      }
      assertThat(data.get("thinned").asString()).contains("100,000");
    }
  }

  @Test
  void thinningKeepsThePeakOfAPileThatNoLayerHas() {
    int[] lower = new int[100_000];
    int[] upper = new int[lower.length];
    Arrays.setAll(lower, i -> i % 2 * 10);
    Arrays.setAll(upper, i -> 10 - lower[i]);
    lower[54_321] = 6;
    upper[54_321] = 6;
    JsonNode data =
        Page.dataOf(
            chart()
                .area(Series.evenly("lower", 0, 1, lower))
                .area(Series.evenly("upper", 0, 1, upper)));
    assertThat(data.at("/series/1/x")).isEqualTo(data.at("/series/0/x"));
    int peak = Arrays.binarySearch(numbers(data.at("/series/0/x")), 54_321);
    assertThat(numbers(data.at("/series/0/y"))[peak]).isEqualTo(6);
    assertThat(numbers(data.at("/series/1/y"))[peak]).isEqualTo(6);
  }

  @Test
  void aMarkedRangeKeepsAllItsPoints() {
    int[] values = new Random(1).ints(86_400, 0, 100).toArray();
    JsonNode data =
        Page.dataOf(chart().steps(Series.evenly("load", 0, 1, values)).mark("peak", 500, 599));
    assertThat(Arrays.stream(numbers(data.at("/series/0/x"))).filter(x -> x >= 500 && x < 600))
        .hasSize(100);
  }

  @Test
  void areasHoldTheirValuesAtEachOthersSteps() {
    JsonNode data =
        Page.dataOf(
            chart()
                .area(Series.of("a", new double[] {0, 4}, new double[] {1, 0}))
                .area(Series.of("b", new double[] {2, 6}, new double[] {5, 0})));
    assertThat(numbers(data.at("/series/0/x"))).containsExactly(0, 2, 4, 6);
    assertThat(numbers(data.at("/series/0/y"))).containsExactly(1, 1, 0, 0);
    assertThat(numbers(data.at("/series/1/y"))).containsExactly(0, 5, 5, 0);
    assertThat(data.get("cut").asString()).isEmpty();
  }

  @Test
  void meansAndHighsByPeriodMatchARecountOfEveryPoint() {
    Random random = new Random(1);
    double[] x =
        random.ints(0, 90_000).distinct().limit(20_000).sorted().asDoubleStream().toArray();
    double[] y = random.ints(x.length, 0, 100).asDoubleStream().toArray();
    double[] unit = new double[90_000];
    for (int i = 0; i + 1 < x.length; i++) {
      Arrays.fill(unit, (int) x[i], (int) x[i + 1], y[i]);
    }
    unit[(int) x[x.length - 1]] = y[x.length - 1];
    JsonNode periods = Page.dataOf(chart().area(Series.of("load", x, y))).get("periods");
    assertThat(periods.valueStream().map(period -> period.get("label").asString()))
        .containsExactly("steps of 500", "steps of 200", "steps of 100", "steps of 50");
    for (JsonNode period : periods) {
      double[] edges = numbers(period.get("x"));
      for (int i = 0; i + 1 < edges.length; i++) {
        int from = (int) edges[i];
        int to = (int) edges[i + 1];
        assertThat(period.at("/y/0").get(i).asDouble())
            .isCloseTo(Arrays.stream(unit, from, to).average().orElseThrow(), within(1e-4));
        assertThat(period.get("top").get(i).asDouble())
            .isEqualTo(
                Arrays.stream(unit, from, i + 2 == edges.length ? to + 1 : to).max().orElseThrow());
      }
    }
  }

  @Test
  void daysBeginAtLocalMidnightAcrossAChangeOfTheClocks() {
    ZoneId berlin = ZoneId.of("Europe/Berlin");
    double start = (double) Instant.parse("2027-03-01T09:00:00Z").getEpochSecond();
    int[] hourly = new Random(1).ints(24 * 90, 0, 100).toArray();
    LineChart chart =
        LineChart.of("Chart", Axis.time(berlin), Axis.number(""))
            .steps(Series.evenly("a", start, 3600, hourly));
    JsonNode days = Page.dataOf(chart).at("/periods/0");
    assertThat(days.get("label").asString()).isEqualTo("day");
    double[] edges = numbers(days.get("x"));
    assertThat(Arrays.stream(edges, 1, edges.length - 1))
        .hasSize(90)
        .allMatch(edge -> Instant.ofEpochSecond(edge.longValue()).atZone(berlin).getHour() == 0);
  }

  @Test
  void aSmoothSeriesIsDrawnAsItIs() {
    int[] rising = new int[50_000];
    Arrays.setAll(rising, i -> i);
    assertThat(Page.dataOf(chart().line(Series.evenly("a", 0, 1, rising))).get("periods"))
        .isEmpty();
  }

  @Test
  void aBandFollowsItsPointsIntoOrder() {
    Series series = Series.of("a", new double[] {2, Double.NaN, 1}, new double[] {20, 0, 10});
    JsonNode line =
        Page.dataOf(chart().line(series, new double[] {19, 0, 9}, new double[] {21, 0, 11}))
            .at("/series/0");
    assertThat(numbers(line.get("y"))).containsExactly(10, 20);
    assertThat(numbers(line.get("low"))).containsExactly(9, 19);
    assertThat(numbers(line.get("high"))).containsExactly(11, 21);
  }

  @Test
  void aTotalMatchesARecountAndEndsAtZero() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      List<Hold> holds =
          Stream.generate(() -> random.nextInt(40))
              .limit(30)
              .map(from -> new Hold(from, from + random.nextInt(9), random.nextInt(9) / 10.0))
              .toList();
      Series total = Series.total("held", holds, Hold::from, Hold::to, Hold::amount);
      for (int i = 0; i < total.x.length; i++) {
        double x = total.x[i];
        long tenths =
            holds.stream()
                .filter(hold -> hold.from <= x && x < hold.to)
                .mapToLong(hold -> Math.round(hold.amount * 10))
                .sum();
        assertThat(Math.round(total.y[i] * 10)).isEqualTo(tenths);
      }
      assertThat(total.y).endsWith(0);
    }
  }

  @Test
  void aTimeAxisCarriesTheClockChangesOfItsRange() {
    double start = (double) Instant.parse("2027-03-27T00:00:00Z").getEpochSecond();
    LineChart chart =
        LineChart.of("Chart", Axis.time(ZoneId.of("Europe/Berlin")), Axis.number(""))
            .line(Series.evenly("a", start, 86_400, new int[] {1, 2, 3}));
    JsonNode offsets = Page.dataOf(chart).at("/x/offsets");
    assertThat(offsets).hasSize(2);
    assertThat(numbers(offsets.get(0))).containsExactly(start, 3600);
    assertThat(numbers(offsets.get(1))).containsExactly(start + 25 * 3600, 7200);
  }
}
