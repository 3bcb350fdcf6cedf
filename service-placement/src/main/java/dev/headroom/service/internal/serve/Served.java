package dev.headroom.service.internal.serve;

import dev.headroom.frontend.internal.EngineMain;
import dev.headroom.server.internal.ServedEngine;
import dev.headroom.server.internal.controller.ControllerKind;
import dev.headroom.service.internal.cli.Main;
import java.util.Optional;

/** What the server offers of service-placement. */
public final class Served implements ServedEngine {
  @Override
  public EngineMain main() {
    return Main.ENGINE;
  }

  @Override
  public Optional<ControllerKind<?>> controller() {
    return Optional.of(Calls.KIND);
  }
}
