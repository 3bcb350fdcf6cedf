package dev.headroom.benchmarks.report;

import static dev.headroom.frontend.table.OutputTable.row;

import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.BarChart;
import dev.headroom.frontend.report.GanttChart;
import dev.headroom.frontend.report.LineChart;
import dev.headroom.frontend.report.NetworkChart;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.report.Route;
import dev.headroom.frontend.report.Series;
import dev.headroom.frontend.table.OutputTable;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Reports of random content, shaped like the engines' at their largest benchmarks. */
final class LargeReports {
  static final int NODES = 10_000;

  private static final Instant START = Instant.parse("2027-01-04T00:00:00Z");
  private static final ZoneId ZONE = ZoneId.of("Europe/Berlin");
  private static final int MONTH = 30 * 86_400;

  private LargeReports() {}

  static Report machines() {
    Random random = new Random(1);
    List<String> names = upTo(70_000).stream().map(i -> "machine-" + i).toList();
    LineChart sorted = LineChart.of("Sorted use", Axis.whole("machine"), Axis.share("use"));
    BarChart byName = BarChart.of("Use", names, Axis.share("use"));
    for (String moment : List.of("before", "after")) {
      double[] use = random.doubles(names.size()).toArray();
      byName.bars(moment, use);
      sorted.line(Series.evenly(moment, 1, 1, Arrays.stream(use).sorted().toArray()));
    }
    return new Report()
        .leftOut("Unmet", table("unmet", 2000))
        .chart(sorted)
        .chart(byName)
        .table(table("actions", 150_000))
        .table(table("placement", 180_000));
  }

  /** Link i joins node i mod n to a neighbour: the next on a ring, or then a random one. */
  static int[] linkEnds() {
    Random random = new Random(1);
    return IntStream.range(0, 3 * NODES)
        .map(link -> (link + 1 + (link < NODES ? 0 : random.nextInt(NODES - 1))) % NODES)
        .toArray();
  }

  static NetworkChart networkWithoutCoordinates() {
    Random random = new Random(1);
    int[] ends = linkEnds();
    NetworkChart chart = NetworkChart.of("Link load");
    for (int node = 0; node < NODES; node++) {
      chart.node("node-" + node, Double.NaN, Double.NaN, random.nextDouble());
    }
    for (int link = 0; link < ends.length; link++) {
      chart.link("link-" + link, "node-" + link % NODES, "node-" + ends[link], random.nextDouble());
    }
    return chart;
  }

  static Report routes() {
    int[] ends = linkEnds();
    NetworkChart chart = networkWithoutCoordinates().routes(upTo(100_000), i -> route(i, ends));
    return new Report()
        .leftOut("Rejected", table("rejected", 20_000))
        .chart(chart)
        .table(table("routes", 100_000));
  }

  private static Route route(int number, int[] ends) {
    Random random = new Random(number);
    int node = number % NODES;
    Route route = Route.from("request-" + number, "node-" + node).detail("cost " + node);
    for (int hop = 1; hop <= 15; hop++) {
      int link = node + NODES * random.nextInt(3);
      node = ends[link];
      route.cross("link-" + link);
      if (hop % 4 == 0) {
        route.stop("service-" + random.nextInt(10));
      }
    }
    return route;
  }

  static Report seconds() {
    Random random = new Random(1);
    double start = (double) START.getEpochSecond();
    LineChart chart = LineChart.of("Demand", Axis.time(ZONE), Axis.whole("servers"));
    for (String name : List.of("live", "on demand", "batch")) {
      chart.area(Series.evenly(name, start, 1, random.ints(MONTH, 0, 12_000).toArray()));
    }
    chart.steps(Series.evenly("servers", start, 1, random.ints(MONTH, 20_000, 21_000).toArray()));
    chart.mark("peak", start + 1_000_000, start + 1_000_300);
    return new Report().chart(chart).table(table("servers", MONTH));
  }

  static Report requests() {
    Random random = new Random(1);
    LineChart use = LineChart.of("Use", Axis.elapsed("time"), Axis.number("units"));
    LineChart levels = LineChart.of("Levels", Axis.elapsed("time"), Axis.whole("requests"));
    for (int level = 1; level <= 4; level++) {
      int amount = level;
      List<Double> starts = random.doubles(250_000, 0, MONTH).boxed().toList();
      use.area(Series.total("level " + level, starts, t -> t, t -> t + 3600, t -> amount));
      levels.area(Series.total("level " + level, starts, t -> t, t -> t + 3600, t -> 1));
    }
    return new Report()
        .leftOut("Rejected", table("rejected", 20_000))
        .chart(use.level("capacity", 4000))
        .chart(levels)
        .table(table("allocations", 2_000_000));
  }

  static Report changes() {
    Report report = new Report().leftOut("Unscheduled", table("unscheduled", 2000));
    for (int lanes : new int[] {200, 5000}) {
      Random random = new Random(1);
      GanttChart chart = GanttChart.of("Schedule", ZONE, START, START.plusSeconds(MONTH));
      for (int lane = 0; lane < lanes; lane++) {
        Instant opens = START.plus(Duration.ofMinutes(15L * random.nextInt(96)));
        for (int day = 0; day < 30; day++) {
          Instant from = opens.plus(Duration.ofDays(day));
          chart.open("lane-" + lane, "window", from, from.plus(Duration.ofHours(8)));
        }
      }
      for (int change = 0; change < 40_000; change++) {
        Instant from = START.plusSeconds(random.nextInt(MONTH));
        String group = "application-" + random.nextInt(5000);
        chart.bar(
            "lane-" + change % lanes, "CHG-" + change, from, from.plusSeconds(3600), group, "");
      }
      report.chart(chart);
    }
    return report.table(table("schedule", 40_000));
  }

  static OutputTable table(String name, int rows) {
    return OutputTable.of(
        name,
        List.of("name", "amount", "time", "reason"),
        upTo(rows),
        i -> row(name + "-" + i, i / 7.0, START.plusSeconds(i), "kind " + i % 5 + ": detail"));
  }

  private static List<Integer> upTo(int count) {
    return IntStream.range(0, count).boxed().toList();
  }
}
