package dev.headroom.iptv.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A real Prometheus with backfilled samples. It listens on loopback, and scrapes nothing. */
final class LocalPrometheus {
  private static final Pattern LISTENING =
      Pattern.compile("Listening on.*address=(127\\.0\\.0\\.1:\\d+)");
  private static final int PATIENCE_SECONDS = 60;

  private final HttpClient client =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
  private final Path programs;
  private final Path folder;
  private final Process server;
  private String address = "";

  /** Backfills samples in the OpenMetrics format, and starts the server on a port of its choice. */
  LocalPrometheus(Path programs, Path folder, String samples)
      throws IOException, InterruptedException {
    this.programs = programs;
    this.folder = folder;
    Files.writeString(folder.resolve("samples.txt"), samples);
    Files.writeString(folder.resolve("config.yml"), "scrape_configs: []\n");
    promtool("tsdb", "create-blocks-from", "openmetrics", "samples.txt", "data");
    server =
        start(
            "prometheus",
            "--config.file=config.yml",
            "--storage.tsdb.path=data",
            "--storage.tsdb.retention.time=100y",
            "--web.listen-address=127.0.0.1:0");
  }

  void awaitReady() throws IOException, InterruptedException {
    String log = "";
    for (int tries = 0; tries < 20 * PATIENCE_SECONDS && server.isAlive(); tries++) {
      log = Files.readString(folder.resolve("prometheus.log"));
      Matcher listening = LISTENING.matcher(log);
      if (listening.find() && log.contains("Server is ready")) {
        address = "http://" + listening.group(1);
        return;
      }
      Thread.sleep(50);
    }
    throw new IOException("Prometheus did not start:\n" + log);
  }

  /** Returns the reply to a range query, whatever its status. */
  String range(String query, long start, long end, int step)
      throws IOException, InterruptedException {
    return get(
        "query_range?query="
            + URLEncoder.encode(query, UTF_8)
            + "&start="
            + start
            + "&end="
            + end
            + "&step="
            + step);
  }

  String instant(String query, long time) throws IOException, InterruptedException {
    return get("query?query=" + URLEncoder.encode(query, UTF_8) + "&time=" + time);
  }

  /** Returns what promtool prints for a range query. */
  String printed(String query, long start, long end) throws IOException, InterruptedException {
    return promtool(
        "query",
        "range",
        "-o",
        "json",
        "--start=" + start,
        "--end=" + end,
        "--step=1m",
        address,
        query);
  }

  private String get(String path) throws IOException, InterruptedException {
    HttpRequest request = HttpRequest.newBuilder(URI.create(address + "/api/v1/" + path)).build();
    return client.send(request, HttpResponse.BodyHandlers.ofString()).body();
  }

  private String promtool(String... arguments) throws IOException, InterruptedException {
    Process tool = start("promtool", arguments);
    boolean done = tool.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) && tool.exitValue() == 0;
    tool.destroyForcibly();
    String output = Files.readString(folder.resolve("promtool.log"));
    if (!done) {
      throw new IOException("promtool failed:\n" + output);
    }
    return output;
  }

  private Process start(String program, String... arguments) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(arguments);
    builder.command().add(0, programs.resolve(program).toAbsolutePath().toString());
    return builder
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve(program + ".log").toFile())
        .start();
  }

  void stop() throws InterruptedException {
    server.destroyForcibly().waitFor();
  }
}
