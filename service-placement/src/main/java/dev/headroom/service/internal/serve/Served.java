package dev.headroom.service.internal.serve;

import dev.headroom.frontend.internal.EngineMain;
import dev.headroom.server.internal.ServedEngine;
import dev.headroom.service.internal.cli.Main;

/** What the server offers of service-placement. */
public final class Served implements ServedEngine {
  @Override
  public EngineMain main() {
    return Main.ENGINE;
  }
}
