package dev.headroom.integration.browser;

import static dev.headroom.frontend.table.OutputTable.row;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.BarChart;
import dev.headroom.frontend.report.GanttChart;
import dev.headroom.frontend.report.LineChart;
import dev.headroom.frontend.report.NetworkChart;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.report.ReportPage;
import dev.headroom.frontend.report.Route;
import dev.headroom.frontend.report.Series;
import dev.headroom.frontend.table.OutputTable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** What every report does, whichever engine filled it. */
@ExtendWith(Chromium.class)
class ReportInBrowserTest {
  private static final String MARKUP = "</script><img src=x onerror=alert(1)><!--'\"&lt;{b}{a|b}😀";
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

  /** Midnight in Berlin, two hours before the clocks go forward. */
  private static final Instant START = Instant.parse("2027-03-27T23:00:00Z");

  private static final Instant END = START.plusSeconds(4 * 3600);

  @TempDir Path folder;

  private Path write(String text, Report report) throws IOException {
    Path file = folder.resolve("report.html");
    try (Writer out = Files.newBufferedWriter(file)) {
      ReportPage.write(
          out, text, text, Outcome.unclaimed(), text, Map.of(text, text), List.of(text), report);
    }
    return file;
  }

  /** With five lanes, a bar lies in the middle of the picture. */
  private static GanttChart gantt(String text) {
    GanttChart chart = GanttChart.of(text, BERLIN, START, END).caption(text);
    for (int lane = 0; lane < 5; lane++) {
      chart.open(text + lane, text, START, END).bar(text + lane, text, START, END, text, text);
    }
    return chart;
  }

  private static NetworkChart network(String middle) {
    return NetworkChart.of("Network")
        .node("west", -1, 0, 0.1)
        .node(middle, 0, 0, 0.95)
        .node("east", 1, 0, 0.1)
        .link("left", "west", middle, 0.6)
        .link("right", "east", middle, 0.8);
  }

  @Test
  void namesStayTextEverywhere(Tab tab) throws IOException {
    Axis axis = Axis.number(MARKUP);
    double[] values = {1, 2, 3};
    Report report =
        new Report()
            .leftOut(
                MARKUP,
                OutputTable.of(
                    MARKUP, List.of("reason", MARKUP), List.of(1, 2), i -> row(MARKUP, MARKUP)))
            .chart(
                LineChart.of(MARKUP, axis, axis)
                    .area(Series.evenly("__proto__", 0, 1, values))
                    .line(Series.evenly(MARKUP, 0, 1, values), values, values)
                    .level(MARKUP, 2)
                    .mark(MARKUP, 0, 1))
            .chart(
                BarChart.of(MARKUP, List.of("__proto__", MARKUP, "constructor"), axis)
                    .bars(MARKUP, values, values, values))
            .chart(gantt(MARKUP))
            .chart(
                network(MARKUP)
                    .routes(
                        List.of(MARKUP),
                        name -> Route.from(name, "west").stop(name).cross("left").detail(name)));
    tab.open(write(MARKUP, report));

    tab.assertEveryChartIsDrawn();
    for (Locator picture : tab.find(".picture").all()) {
      assertThat(tab.tooltip(picture)).contains(MARKUP);
    }
    for (String selector : List.of("h1", ".notes li", ".figures dd", ".ranking span", "option")) {
      assertThat(tab.text(selector)).isEqualTo(MARKUP);
    }
    assertThat(tab.find("td").allTextContents()).hasSize(4).containsOnly(MARKUP);
    assertThat(tab.find("img").count()).isZero();
    tab.assertQuiet();
  }

  @Test
  void aTableIsSearchedSortedAndPaged(Tab tab) throws IOException {
    List<Integer> numbers = IntStream.rangeClosed(1, 120).boxed().toList();
    OutputTable table =
        OutputTable.of("rows", List.of("name", "size"), numbers, n -> row("Row-" + n, 200 - n));
    tab.open(write("Table", new Report().table(table)));

    tab.find("button:text('Next')").click();
    assertThat(tab.text(".range")).isEqualTo("rows 13–24 of 120");
    tab.find("input").fill("row-11 8");
    tab.find("th button:text('size')").click();
    assertThat(tab.find("td:first-child").allTextContents())
        .hasSize(10)
        .startsWith("Row-119")
        .endsWith("Row-11");
    tab.assertQuiet();
  }

  @Test
  void printingGivesEveryRowAndLane(Tab tab) throws IOException {
    List<Integer> numbers = IntStream.rangeClosed(1, 50).boxed().toList();
    OutputTable table = OutputTable.of("rows", List.of("name"), numbers, n -> row("Row-" + n));
    GanttChart lanes = GanttChart.of("Lanes", BERLIN, START, END);
    numbers.forEach(n -> lanes.bar("lane " + n, "bar", START, END, "", ""));
    tab.open(write("Print", new Report().leftOut("Left out", table).chart(lanes).table(table)));

    assertThat(tab.printed(".paper tbody tr")).isEqualTo(100);
    assertThat(tab.printed(".paper canvas")).as("sheets of 24 lanes").isEqualTo(3);
    assertThat(tab.find("tbody tr").count()).as("rows on the screen again").isEqualTo(24);
    tab.assertEveryChartIsDrawn();
    tab.assertQuiet();
  }

  @Test
  void aJaggedSeriesShowsMeansUntilItIsZoomed(Tab tab) throws IOException {
    int[] load = IntStream.range(0, 24 * 100).map(hour -> hour % 2 * 10).toArray();
    LineChart chart =
        LineChart.of("Load", Axis.elapsed("time"), Axis.number("load"))
            .area(Series.evenly("load", 0, 3600, load))
            .mark("noon", 36 * 3600, 38 * 3600);
    tab.open(write("Means", new Report().chart(chart)));

    assertThat(tab.text(".period")).startsWith("Means by day.");
    assertThat(tab.tooltip(tab.find(".picture"))).contains("load5", "highest total10");
    tab.find("button:text('Zoom to noon')").click();
    assertThat(tab.text(".period")).isEmpty();
    tab.assertQuiet();
  }

  @Test
  void chartsAnswerTheirControls(Tab tab) throws IOException {
    int[] load = new int[100_000];
    load[70_000] = 1234;
    Report report =
        new Report()
            .chart(gantt("work"))
            .chart(
                LineChart.of("Load", Axis.whole("second"), Axis.number("load"))
                    .area(Series.evenly("load", 0, 1, load))
                    .mark("peak", 69_999, 70_001))
            .chart(
                network("middle")
                    .routes(
                        List.of(
                            Route.from("stays", "east"),
                            Route.from("goes", "west").cross("left").stop("x").cross("right")),
                        route -> route));
    tab.open(write("Controls", report));
    List<Locator> pictures = tab.find(".picture").all();

    assertThat(tab.tooltip(pictures.get(0))).contains("Sun 28 Mar 2027, 00:00", "05:00", "4h");
    tab.find("input").first().fill("work3");
    assertThat(tab.text(".range")).isEqualTo("lanes 1–1 of 1");

    tab.find("button:text('Zoom to peak')").click();
    assertThat(tab.tooltip(pictures.get(1))).contains("second: 70,000", "1,234");

    int withoutRoute = tab.colouredPixels(pictures.get(2));
    tab.find(".chooser input").fill("goes");
    assertThat(tab.find(".chooser li").allTextContents())
        .containsExactly("west", "middlex", "east");
    assertThat(tab.colouredPixels(pictures.get(2))).isGreaterThan(withoutRoute);
    tab.assertQuiet();
  }
}
