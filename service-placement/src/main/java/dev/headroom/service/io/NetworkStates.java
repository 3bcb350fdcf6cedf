package dev.headroom.service.io;

import dev.headroom.frontend.document.Json;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.table.OutputFolder;
import dev.headroom.service.model.NetworkState;
import java.nio.file.Path;

/** Saves and loads the state of a live network, as one JSON file. */
public final class NetworkStates {
  static final int FORMAT = 1;
  static final String ENGINE = "service-placement";

  private NetworkStates() {}

  /** Writes a state. The file appears whole or not at all. */
  public static void save(NetworkState state, Path file) {
    OutputFolder.writeFile(file, out -> Json.write(out, StateWriter.document(state)));
  }

  /**
   * Reads a state.
   *
   * @throws InputException if the file is no saved state, or is of a later format
   */
  public static NetworkState load(Path file) {
    return StateReader.state(Json.read(new Inputs().open(file)));
  }
}
