import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntryPredicate;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * The last step in packing an engine: adds the native solvers and SQLite's libraries on the class
 * path to its shaded jar. They are copied as they are. The shade plugin would compress them again,
 * which takes half a minute an engine.
 *
 * <p>The arguments are the shaded jar, the jar to write, and a platform or {@code all}.
 */
final class BundleSolvers {
  /** SQLite has its own names for the platforms. */
  private static final Map<String, String> SQLITE_FOLDERS =
      Map.of(
          "all", ".*",
          "linux-x86-64", "Linux(-Musl)?/x86_64",
          "linux-aarch64", "Linux(-Musl)?/aarch64",
          "darwin-x86-64", "Mac/x86_64",
          "darwin-aarch64", "Mac/aarch64",
          "win32-x86-64", "Windows/x86_64");

  public static void main(String[] arguments) throws IOException {
    Path shaded = Path.of(arguments[0]);
    String prefix = arguments[2].equals("all") ? "ortools-" : "ortools-" + arguments[2] + "/";
    String sqlite = "org/sqlite/native/" + SQLITE_FOLDERS.get(arguments[2]) + "/[^/]+";
    Path unfinished = shaded.resolveSibling("bundled.tmp");
    try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(unfinished)) {
      copy(shaded, entry -> true, out);
      for (String library : System.getProperty("java.class.path").split(File.pathSeparator)) {
        String name = Path.of(library).getFileName().toString();
        if (name.startsWith("ortools-")) {
          copy(Path.of(library), entry -> entry.getName().startsWith(prefix), out);
        } else if (name.startsWith("sqlite-jdbc-")) {
          copy(Path.of(library), entry -> entry.getName().matches(sqlite), out);
        }
      }
    }
    Files.move(unfinished, Path.of(arguments[1]), StandardCopyOption.REPLACE_EXISTING);
    Files.delete(shaded);
  }

  private static void copy(Path jar, ZipArchiveEntryPredicate wanted, ZipArchiveOutputStream out)
      throws IOException {
    try (ZipFile in = ZipFile.builder().setPath(jar).get()) {
      in.copyRawEntries(out, wanted);
    }
  }
}
