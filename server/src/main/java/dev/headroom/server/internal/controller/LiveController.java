package dev.headroom.server.internal.controller;

import java.util.Map;

/**
 * An engine's controller, as the server sees it. One thread at a time calls it. Its documents are
 * maps, collections, optionals and the values of cells.
 */
public interface LiveController {
  /** Returns all that it needs to go on, with a format number. It is stored for later releases. */
  Map<String, Object> state();

  /** Returns what it holds, in the words of the engine's tables. */
  Map<String, Object> holdings();

  /** Returns how many things its state lists, at little cost. The server limits that number. */
  int size();
}
