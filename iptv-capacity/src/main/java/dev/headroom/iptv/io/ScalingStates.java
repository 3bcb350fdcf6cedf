package dev.headroom.iptv.io;

import dev.headroom.iptv.io.internal.StateJson;
import dev.headroom.iptv.model.ScalingState;
import java.nio.file.Path;

/** Saves and loads the state of a scaling controller as JSON. */
public final class ScalingStates {
  private ScalingStates() {}

  /** Writes the file whole or not at all. */
  public static void save(ScalingState state, Path file) {
    StateJson.save(state, file);
  }

  /**
   * Reads a saved state.
   *
   * @throws dev.headroom.frontend.input.InputException if the file is not one
   */
  public static ScalingState load(Path file) {
    return StateJson.load(file);
  }
}
