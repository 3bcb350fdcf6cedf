package dev.headroom.iptv.internal.serve;

import dev.headroom.frontend.internal.EngineMain;
import dev.headroom.iptv.internal.cli.Main;
import dev.headroom.server.internal.ServedEngine;
import dev.headroom.server.internal.controller.ControllerKind;
import java.util.Optional;

/** What the server offers of iptv-capacity. */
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
