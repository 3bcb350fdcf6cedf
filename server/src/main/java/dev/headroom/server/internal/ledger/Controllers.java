package dev.headroom.server.internal.ledger;

import dev.headroom.server.internal.controller.ControllerKind;
import dev.headroom.server.internal.controller.LiveController;
import dev.headroom.server.internal.http.Api;
import dev.headroom.server.internal.store.Folders;
import io.micrometer.core.instrument.Gauge;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** The part of a server that holds the live controllers of all its engines. */
public final class Controllers implements Closeable {
  /** How long a stop waits for the last snapshots. Without them, no decision is lost. */
  private static final Duration STOP = Duration.ofSeconds(4);

  private final Api api;
  private final Path data;
  private final Limits limits;
  private final Monitor monitor;
  private final AtomicInteger count = new AtomicInteger();
  private final List<Registry<?>> registries = new ArrayList<>();

  /** Starts with no engine. The controllers will lie below the data folder. */
  public Controllers(Api api, Path data, Limits limits) {
    this.api = api;
    this.data = data;
    this.limits = limits;
    monitor = new Monitor(api.meters());
    api.checkHealth(monitor::trouble);
    Gauge.builder("headroom.controllers", count::get)
        .description("Live controllers")
        .register(api.meters());
  }

  /** Adds an engine's routes, and begins to recover its controllers. */
  public <C extends LiveController> void serve(String engine, ControllerKind<C> kind)
      throws IOException {
    Path all = data.resolve("controllers");
    Path folder = all.resolve(engine);
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
      Folders.syncNames(all);
      Folders.syncNames(data);
    }
    Registry<C> registry = new Registry<>(kind, folder, limits, monitor, count);
    registries.add(registry);
    new Routes<>(engine, kind, registry, limits).addTo(api);
  }

  @Override
  public void close() throws IOException {
    CompletableFuture<?>[] closing =
        registries.stream()
            .flatMap(registry -> registry.close().stream())
            .toArray(CompletableFuture<?>[]::new);
    try {
      CompletableFuture.allOf(closing).orTimeout(STOP.toSeconds(), TimeUnit.SECONDS).join();
    } catch (CompletionException e) {
      throw new IOException("A controller was still at work.", e);
    }
  }
}
