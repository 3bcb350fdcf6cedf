package dev.headroom.benchmarks.report;

import static dev.headroom.benchmarks.Trial.format;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.headroom.benchmarks.Benchmark;
import dev.headroom.benchmarks.Suite;
import dev.headroom.benchmarks.Trial;
import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.report.Axis;
import dev.headroom.frontend.report.LineChart;
import dev.headroom.frontend.report.NetworkChart;
import dev.headroom.frontend.report.Report;
import dev.headroom.frontend.report.ReportPage;
import dev.headroom.frontend.report.Series;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.jgrapht.Graph;
import org.jgrapht.alg.drawing.IndexedFRLayoutAlgorithm2D;
import org.jgrapht.alg.drawing.model.Box2D;
import org.jgrapht.alg.drawing.model.MapLayoutModel2D;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.Pseudograph;

/** Writes reports in a cold JVM, and opens them in the browser that HEADROOM_CHROMIUM names. */
public final class ReportSuite implements Suite {
  private static final int LAYOUT_ITERATIONS = 100;
  private static final String PRINTED = "printed.txt";

  @Override
  public List<Benchmark> benchmarks() {
    return List.of(
        Benchmark.of("report/small", ReportSuite::small),
        large("report/machines", "70,000 machines", LargeReports::machines),
        large("report/routes", "10,000 nodes, 100,000 routes", LargeReports::routes),
        large("report/seconds", "30 days of seconds", LargeReports::seconds),
        large("report/requests", "1,000,000 requests", LargeReports::requests),
        large("report/changes", "40,000 changes", LargeReports::changes),
        Benchmark.of("report/layout", ReportSuite::layout));
  }

  private static void small(Trial trial) throws IOException {
    LineChart chart =
        LineChart.of("Load", Axis.whole("slot"), Axis.number("load"))
            .area(Series.evenly("load", 0, 1, new Random(1).ints(500, 0, 100).toArray()));
    double seconds = secondsToWrite(new Report().chart(chart).table(LargeReports.table("t", 100)));
    trial.record("writing a small page, cold", format("%.3f s", seconds), "", "under 0.15 s");
  }

  private static Benchmark large(String name, String size, Supplier<Report> content) {
    return Benchmark.of(
        name,
        trial -> {
          Path folder = Files.createTempDirectory("headroom-report");
          try {
            Path page = folder.resolve("report.html");
            double seconds = write(content.get(), page);
            String written = format("%.1f MB in %.2f s", (double) Files.size(page) / 1e6, seconds);
            trial.record(size + ": written", written, "", "under 10 MB");
            open(trial, size, page);
          } finally {
            MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
          }
        });
  }

  private static void open(Trial trial, String size, Path page)
      throws IOException, InterruptedException {
    String chromium = System.getenv("HEADROOM_CHROMIUM");
    if (chromium == null) {
      trial.record(size + ": opened", "skipped: HEADROOM_CHROMIUM is not set", "", "");
      return;
    }
    Path folder = page.resolveSibling("browser");
    Files.createDirectory(folder);
    String address = page.toUri().toString();
    runBrowser(chromium, folder, "--dump-dom", address);
    String elements = Files.readString(folder.resolve(PRINTED));
    if (!elements.contains("<body data-ready") || elements.contains("class=\"cut fault\"")) {
      throw new IllegalStateException(chromium + " could not draw " + page);
    }
    String screenshot = "--screenshot=" + folder.resolve("page.png");
    double blank = runBrowser(chromium, folder, screenshot, "about:blank");
    double whole = runBrowser(chromium, folder, screenshot, address);
    trial.record(
        size + ": loaded and painted",
        format("%.1f s", whole - blank),
        format("%.1f s with the browser's start", whole),
        "3 s");
  }

  /** Returns the seconds that a whole browser process takes to do one thing with a page. */
  private static double runBrowser(String chromium, Path folder, String action, String address)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    int exit =
        new ProcessBuilder(
                chromium,
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-background-networking",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=1280,2000",
                action,
                address)
            .redirectOutput(folder.resolve(PRINTED).toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor();
    if (exit != 0) {
      throw new IllegalStateException(chromium + " " + action + " ended with " + exit);
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static void layout(Trial trial) throws IOException {
    NetworkChart chart = LargeReports.networkWithoutCoordinates();
    double ours = secondsToWrite(new Report().chart(chart));
    Graph<Integer, DefaultEdge> graph = new Pseudograph<>(DefaultEdge.class);
    int[] ends = LargeReports.linkEnds();
    for (int node = 0; node < LargeReports.NODES; node++) {
      graph.addVertex(node);
    }
    for (int link = 0; link < ends.length; link++) {
      graph.addEdge(link % LargeReports.NODES, ends[link]);
    }
    long start = System.nanoTime();
    new IndexedFRLayoutAlgorithm2D<Integer, DefaultEdge>(LAYOUT_ITERATIONS, 0.5, 0.5, new Random(1))
        .layout(graph, new MapLayoutModel2D<>(Box2D.of(1000, 1000)));
    trial.record(
        "laying out and writing 10,000 nodes",
        format("%.2f s", ours),
        format("JGraphT's indexed force layout %.1f s", (System.nanoTime() - start) / 1e9),
        "3 times faster");
  }

  private static double secondsToWrite(Report report) throws IOException {
    Path page = Files.createTempFile("headroom-report", ".html");
    try {
      return write(report, page);
    } finally {
      Files.delete(page);
    }
  }

  private static double write(Report report, Path page) throws IOException {
    long start = System.nanoTime();
    try (Writer out = Files.newBufferedWriter(page)) {
      ReportPage.write(
          out, "benchmark", "Random content", Outcome.unclaimed(), "", Map.of(), List.of(), report);
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
