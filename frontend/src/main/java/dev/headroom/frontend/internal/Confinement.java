package dev.headroom.frontend.internal;

import static java.util.Objects.requireNonNull;

import dev.headroom.frontend.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Keeps a process that runs another person's input inside one folder. Every file that is read or
 * written is asked about here, whether an option, a cell or another file named it.
 */
public final class Confinement {
  /** The system property that names the folder. Without it, every path is allowed. */
  public static final String PROPERTY = "dev.headroom.confinedTo";

  private Confinement() {}

  /** Returns whether the path leads into the folder, after any links. It need not exist. */
  public static boolean allows(Path path) {
    String folder = System.getProperty(PROPERTY);
    return folder == null || isInside(path, Path.of(folder));
  }

  /**
   * Refuses a path outside the folder, in the same words whether or not it exists.
   *
   * @throws InputException if it is not allowed
   */
  public static void require(Path path) {
    if (!allows(path)) {
      throw new InputException(
          InputException.quote(path.toString())
              + " lies outside the job's folder. Upload the file, and give only its name.");
    }
  }

  static boolean isInside(Path path, Path folder) {
    try {
      Path root = folder.toRealPath();
      Path existing = path.toAbsolutePath();
      if (!existing.startsWith(root)) {
        return false;
      }
      // Even a way out and back in is refused, as it would tell which folders exist outside.
      for (Path step = existing; !step.equals(root); step = requireNonNull(step.getParent())) {
        if (!step.normalize().startsWith(root)) {
          return false;
        }
      }
      while (!Files.exists(existing)) {
        existing = requireNonNull(existing.getParent());
      }
      return existing.toRealPath().startsWith(root);
    } catch (IOException e) {
      return false;
    }
  }
}
