package dev.headroom.app.internal.serve;

import dev.headroom.app.internal.cli.Main;
import dev.headroom.frontend.internal.EngineMain;
import dev.headroom.server.internal.ServedEngine;

/** What the server offers of app-placement. */
public final class Served implements ServedEngine {
  @Override
  public EngineMain main() {
    return Main.ENGINE;
  }
}
