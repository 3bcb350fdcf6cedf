package dev.headroom.app.internal.solver.order;

import dev.headroom.app.internal.solver.layout.App;
import dev.headroom.app.internal.solver.layout.Host;

/** One start or stop, on its way into a step. Two of them are never equal. */
final class Change {
  final boolean start;
  final App app;
  final Host host;
  int step;

  Change(boolean start, App app, Host host) {
    this.start = start;
    this.app = app;
    this.host = host;
  }
}
