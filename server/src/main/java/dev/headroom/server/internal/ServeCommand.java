package dev.headroom.server.internal;

import dev.headroom.frontend.cli.EngineCli;
import dev.headroom.frontend.internal.AddedVerb;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/**
 * The verb {@code serve}. Every {@code --help} loads it, so it names none of the heavy libraries.
 */
@Command(
    name = "serve",
    description = "Offer the verbs and any live controller over HTTP, with a page for browsers.",
    footer = {
      "%nIf HEADROOM_TOKEN is set, every request must bring it.",
      "%nExample:",
      "  headroom serve --port 8080 --data headroom-data"
    })
public final class ServeCommand implements AddedVerb {
  @Mixin private Settings settings = new Settings();

  @Override
  public int run(String engine, PrintWriter out) {
    List<ServedEngine> engines =
        ServedEngine.all().stream()
            .filter(served -> engine.equals(Main.ALL) || engine.equals(served.main().name()))
            .toList();
    Server server = Server.start(settings.withToken(System.getenv("HEADROOM_TOKEN")), engines);
    Thread stop =
        new Thread(
            () -> {
              server.close();
              // A stop that was asked for is no failure, which the signal's own code would say.
              Runtime.getRuntime().halt(EngineCli.OK);
            });
    Runtime.getRuntime().addShutdownHook(stop);
    out.println(
        engines.stream()
            .map(served -> served.main().name())
            .collect(Collectors.joining(", ", "Serving ", " at " + server.address())));
    out.flush();
    try {
      new CountDownLatch(1).await();
    } catch (InterruptedException askedToStop) {
      Runtime.getRuntime().removeShutdownHook(stop);
      server.close();
      Thread.currentThread().interrupt();
    }
    return EngineCli.OK;
  }
}
