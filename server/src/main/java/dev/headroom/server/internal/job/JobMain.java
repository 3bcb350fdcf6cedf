package dev.headroom.server.internal.job;

import com.google.common.io.ByteStreams;
import dev.headroom.frontend.cli.EngineCli;
import dev.headroom.server.internal.ServedEngine;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * The process of one job: runs the verb that its working folder names, as the command line would.
 */
public final class JobMain {
  private JobMain() {}

  /** Takes the engine's name. */
  public static void main(String[] arguments) throws IOException {
    InputStream fromServer = System.in;
    System.setIn(InputStream.nullInputStream());
    Thread watch = new Thread(() -> endWith(fromServer));
    watch.setDaemon(true);
    watch.start();
    for (ServedEngine engine : ServedEngine.all()) {
      if (engine.main().name().equals(arguments[0])) {
        engine.main().exit(new JobFolder(Path.of("")).words().toArray(String[]::new));
      }
    }
    System.err.println(
        "error: This server lacks " + arguments[0] + ". Post the job to one that has it.");
    System.exit(EngineCli.BAD_INPUT);
  }

  /**
   * The server never writes to this pipe, and however it ends, the pipe closes. No job outlives it.
   */
  private static void endWith(InputStream fromServer) {
    try {
      ByteStreams.exhaust(fromServer);
    } catch (IOException broken) {
      // A broken pipe says the same.
    }
    Runtime.getRuntime().halt(EngineCli.BUG);
  }
}
