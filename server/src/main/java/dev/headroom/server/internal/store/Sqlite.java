package dev.headroom.server.internal.store;

import static java.util.Objects.requireNonNull;

import dev.headroom.frontend.input.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteJDBCLoader;
import org.sqlite.util.LibraryLoaderUtil;

/**
 * Opens SQLite's files so that a commit is on disk when it returns.
 *
 * <p>The driver's own loader tries one folder for its native library, and leaves a copy there each
 * time that the process is killed. This one tries three, and deletes the copy once it is loaded.
 */
public final class Sqlite {
  private static final String LIBRARY_FOLDER = "org.sqlite.lib.path";
  private static final int BUSY_MILLIS = 5_000;

  private Sqlite() {}

  /** Opens or creates a database, with a write-ahead log that is forced at each commit. */
  public static Connection open(Path file) throws SQLException {
    load(requireNonNull(file.toAbsolutePath().getParent()));
    SQLiteConfig config = new SQLiteConfig();
    config.setJournalMode(SQLiteConfig.JournalMode.WAL);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.setTempStore(SQLiteConfig.TempStore.MEMORY);
    config.setBusyTimeout(BUSY_MILLIS);
    return config.createConnection("jdbc:sqlite:" + file.toUri());
  }

  /**
   * Loads the native library by way of the temporary folder, the data folder or the user's cache,
   * unless it is loaded, or the user has named one with the driver's own property.
   *
   * @throws InputException if none of them lets a library run
   */
  public static synchronized void load(Path data) {
    if (System.getProperty(LIBRARY_FOLDER) != null) {
      return;
    }
    List<String> failures = new ArrayList<>();
    Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
    for (Path parent :
        List.of(temporary, data, Path.of(System.getProperty("user.home"), ".cache"))) {
      try {
        unpackAndLoad(Files.createTempDirectory(parent, "headroom-sqlite").toAbsolutePath());
        return;
      } catch (IOException e) {
        failures.add(
            parent + (Files.isDirectory(parent) ? " cannot be written to" : " is missing"));
      } catch (UnsatisfiedLinkError e) {
        failures.add(parent + " may be mounted noexec (" + e.getMessage() + ")");
      }
    }
    throw new InputException(
        "SQLite's library needs a folder to be unpacked in and run from, but "
            + String.join(", and ", failures)
            + ". Name another, as with JAVA_TOOL_OPTIONS=-Djava.io.tmpdir=DIR.");
  }

  private static void unpackAndLoad(Path folder) throws IOException {
    String name = LibraryLoaderUtil.getNativeLibName();
    String resource = LibraryLoaderUtil.getNativeLibResourcePath() + "/" + name;
    Path library = folder.resolve(name);
    try (InputStream in = SQLiteJDBCLoader.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new InputException(
            "This build lacks "
                + resource
                + ". Build it without -Dplatform, or for this platform.");
      }
      Files.copy(in, library);
      System.load(library.toString());
      System.setProperty(LIBRARY_FOLDER, folder.toString());
      initialize(folder);
    } finally {
      // Windows cannot delete a loaded library, which is no reason to fail.
      library.toFile().delete();
      folder.toFile().delete();
    }
  }

  private static void initialize(Path folder) {
    // The driver lists its temporary folder for stale copies, and logs an error if it is missing.
    System.setProperty("org.sqlite.tmpdir", folder.toString());
    try {
      SQLiteJDBCLoader.initialize();
    } catch (Exception e) {
      throw new IllegalStateException("The driver did not take the library that was loaded.", e);
    }
  }
}
