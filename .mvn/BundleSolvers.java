import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntryPredicate;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * The last step in packing an engine: adds the native solvers on the class path to its shaded jar.
 * They are copied as they are. The shade plugin would compress them again, which takes half a
 * minute an engine.
 *
 * <p>The arguments are the shaded jar, the jar to write, and a platform or {@code all}.
 */
final class BundleSolvers {
  public static void main(String[] arguments) throws IOException {
    Path shaded = Path.of(arguments[0]);
    String prefix = arguments[2].equals("all") ? "ortools-" : "ortools-" + arguments[2] + "/";
    Path unfinished = shaded.resolveSibling("bundled.tmp");
    try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(unfinished)) {
      copy(shaded, entry -> true, out);
      for (String library : System.getProperty("java.class.path").split(File.pathSeparator)) {
        if (Path.of(library).getFileName().toString().startsWith("ortools-")) {
          copy(Path.of(library), entry -> entry.getName().startsWith(prefix), out);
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
