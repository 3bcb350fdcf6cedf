package dev.headroom.change.internal.serve;

import dev.headroom.change.internal.cli.Main;
import dev.headroom.frontend.internal.EngineMain;
import dev.headroom.server.internal.ServedEngine;

/** What the server offers of change-scheduler. */
public final class Served implements ServedEngine {
  @Override
  public EngineMain main() {
    return Main.ENGINE;
  }
}
