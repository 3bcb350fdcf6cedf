package dev.headroom.server.internal;

import dev.headroom.frontend.internal.EngineMain;
import dev.headroom.server.internal.controller.ControllerKind;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** An engine that can be served. Each names its own in {@code META-INF/services}. */
public interface ServedEngine {
  /** Returns the engine's name and verbs. */
  EngineMain main();

  /** Returns its live controller, if it has one. */
  default Optional<ControllerKind<?>> controller() {
    return Optional.empty();
  }

  /** Returns the engines on the class path, by name. */
  static List<ServedEngine> all() {
    return ServiceLoader.load(ServedEngine.class).stream()
        .map(ServiceLoader.Provider::get)
        .sorted(Comparator.comparing(engine -> engine.main().name()))
        .toList();
  }
}
