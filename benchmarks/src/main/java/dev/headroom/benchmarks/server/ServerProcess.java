package dev.headroom.benchmarks.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.server.internal.Main;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A server in a JVM of its own with default settings, on loopback. Closing kills it. */
final class ServerProcess implements AutoCloseable {
  private static final Pattern TOTAL_BYTES = Pattern.compile("Total\\s+\\d+\\s+(\\d+)");
  private static final Pattern RESIDENT_KIB = Pattern.compile("VmRSS:\\s+(\\d+)");

  final int port;
  private final Process process;

  ServerProcess(Path data) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            tool("java"),
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "--port=0",
            "--data=" + data);
    builder.environment().remove("HEADROOM_TOKEN");
    process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    String greeting = process.inputReader(UTF_8).readLine();
    if (greeting == null) {
      throw new IOException("The server did not start.");
    }
    port = URI.create(greeting.substring(greeting.indexOf("http://"))).getPort();
  }

  private static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  /** Returns the MB of objects that a full collection leaves. */
  double liveMegabytes() throws IOException {
    Process jcmd =
        new ProcessBuilder(tool("jcmd"), String.valueOf(process.pid()), "GC.class_histogram")
            .start();
    return number(TOTAL_BYTES, new String(jcmd.getInputStream().readAllBytes(), UTF_8)) / 1e6;
  }

  /** Returns the MB that are resident, or NaN where the system does not tell. */
  double residentMegabytes() throws IOException {
    Path status = Path.of("/proc", String.valueOf(process.pid()), "status");
    return Files.exists(status)
        ? number(RESIDENT_KIB, Files.readString(status)) * 1024 / 1e6
        : Double.NaN;
  }

  /** Returns the processor time that it has used. */
  double cpuSeconds() {
    return process
        .info()
        .totalCpuDuration()
        .map(time -> (double) time.toMillis() / 1e3)
        .orElse(Double.NaN);
  }

  private static double number(Pattern pattern, String text) {
    Matcher found = pattern.matcher(text);
    return found.find() ? Double.parseDouble(found.group(1)) : Double.NaN;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
