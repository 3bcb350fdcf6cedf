package dev.headroom.frontend.table;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.internal.access.InputAccess;
import dev.headroom.frontend.internal.xlsx.WorkbookIndex;
import dev.headroom.frontend.internal.xlsx.WorkbookIndex.Tab;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** An .xlsx file, of which {@code FILE#SHEET} may have picked one sheet. */
final class Workbook {
  private static final int BUFFER = 1 << 16;

  /** How the container of .xls files begins, in which Excel also wraps an encrypted workbook. */
  private static final byte[] COMPOUND_FILE = HexFormat.of().parseHex("d0cf11e0");

  private interface Use<T> {
    T of(ZipFile archive) throws IOException;
  }

  private final InputFile file;
  private final Path path;
  private final WorkbookIndex index;
  private final Optional<Tab> picked;

  Workbook(InputFile file) {
    this.file = file;
    path = file.path();
    index =
        open(
            archive -> {
              checkLimits(archive);
              return new WorkbookIndex(archive);
            });
    picked = InputAccess.INSTANCE.sheet(file).map(this::tab);
  }

  /** Returns the names of the sheets, hidden ones included. */
  List<String> sheetNames() {
    return index.tabs().stream().map(Tab::name).toList();
  }

  /** Returns a sheet of a workbook that holds a whole scenario. */
  Grid sheet(String name) {
    if (picked.isPresent()) {
      throw new InputException(
          path
              + ": one sheet is one table. Give the workbook without #, or --table NAME=FILE#SHEET.");
    }
    return grid(tab(name));
  }

  /**
   * Returns the sheets that could be a table, for {@link SheetLayout} to choose from: the visible
   * ones of its name, or else all, the likeliest first.
   */
  List<Grid> readings(String table) {
    List<Tab> tabs = picked.map(List::of).orElseGet(index::tabs);
    List<Tab> named = tabs.stream().filter(tab -> !tab.hidden() && isNamed(tab, table)).toList();
    return (named.isEmpty() ? tabs : named)
        .stream().sorted(Comparator.comparing(Tab::hidden)).map(this::grid).toList();
  }

  private static boolean isNamed(Tab tab, String name) {
    return Spelling.fold(tab.name()).equals(Spelling.fold(name));
  }

  private Tab tab(String name) {
    return index.tabs().stream()
        .filter(tab -> tab.name().strip().equalsIgnoreCase(name.strip()))
        .min(Comparator.comparing(tab -> !tab.name().equals(name)))
        .orElseThrow(
            () ->
                new InputException(
                    path
                        + " has no sheet "
                        + InputException.quote(name)
                        + ". Give one of "
                        + String.join(
                            ", ", sheetNames().stream().map(InputException::quote).toList())
                        + "."));
  }

  private Grid grid(Tab tab) {
    return new SheetGrid(
        path,
        tab.name(),
        tab.hidden() && picked.isEmpty(),
        () -> open(archive -> index.read(archive, tab, CellText::clean)));
  }

  private <T> T open(Use<T> use) {
    try {
      boolean inPlace = !file.gzipped() && Files.isRegularFile(path);
      Path zip = inPlace ? path : unpacked();
      try (ZipFile archive = new ZipFile(zip.toFile())) {
        return use.of(archive);
      } finally {
        if (!inPlace) {
          Files.delete(zip);
        }
      }
    } catch (ZipException e) {
      throw isCompoundFile()
          ? unreadable("it has a password, or the old .xls format", ", without a password", e)
          : unreadable("it is cut short or damaged, or another kind of file", "", e);
    } catch (IOException e) {
      throw unreadable(String.valueOf(e.getMessage()), "", e);
    }
  }

  private boolean isCompoundFile() {
    try (InputStream in = file.bytes()) {
      return Arrays.equals(in.readNBytes(COMPOUND_FILE.length), COMPOUND_FILE);
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  private InputException unreadable(String cause, String how, IOException failure) {
    return new InputException(
        path + " cannot be read as a workbook: " + cause + ". Save it again as .xlsx" + how + ".",
        failure);
  }

  private Path unpacked() throws IOException {
    try (InputStream in = file.bytes()) {
      drain(in, 0);
    }
    Path zip;
    try {
      zip = Files.createTempFile("headroom", ".xlsx");
    } catch (IOException e) {
      throw new InputException(
          path
              + " cannot be unpacked, as the temporary folder is missing or read-only. Unpack it yourself, or name another folder with JAVA_TOOL_OPTIONS=-Djava.io.tmpdir=DIR.",
          e);
    }
    try (InputStream in = file.bytes();
        OutputStream out = new FileOutputStream(zip.toFile())) {
      in.transferTo(out);
    }
    return zip;
  }

  /** Counts the real bytes, since the sizes that an archive states can be false. */
  private void checkLimits(ZipFile archive) throws IOException {
    long total = 0;
    for (ZipEntry entry : archive.stream().toList()) {
      try (InputStream in = archive.getInputStream(entry)) {
        total = drain(in, total);
      }
    }
  }

  private long drain(InputStream in, long before) throws IOException {
    long total = before;
    byte[] buffer = new byte[BUFFER];
    for (int read; (read = in.read(buffer)) >= 0; ) {
      total += read;
      InputAccess.INSTANCE.checkDecompressed(file, total);
    }
    return total;
  }
}
