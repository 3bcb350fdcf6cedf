package dev.headroom.frontend.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.value.Cells;
import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Files that appear together, whole or not at all.
 *
 * <p>All are written to a hidden folder first and then renamed into place, in the order added. A
 * hidden list of their names lets the next run remove those that it does not write itself.
 */
public final class OutputFolder {
  private static final int BUFFER = 1 << 16;

  /** The text of one file. */
  public interface Content {
    /** Writes the text. */
    void writeTo(Writer out) throws IOException;
  }

  private final Path folder;
  private final String listName;
  private final boolean replacesOthersFiles;
  private final Map<String, Content> files = new LinkedHashMap<>();

  private OutputFolder(Path folder, String listName, boolean replacesOthersFiles) {
    this.folder = folder;
    this.listName = listName;
    this.replacesOthersFiles = replacesOthersFiles;
  }

  /** Returns a folder for a result, which replaces an earlier one. */
  public static OutputFolder forResult(Path folder) {
    return new OutputFolder(folder, ".headroom-result", true);
  }

  /** Returns a folder for a scenario, which replaces only tables that Headroom wrote. */
  public static OutputFolder forScenario(Path folder) {
    return new OutputFolder(folder, ".headroom-scenario", false);
  }

  /** Writes one file whole or not at all. */
  public static void writeFile(Path file, Content content) {
    Path target = file.toAbsolutePath();
    new OutputFolder(requireNonNull(target.getParent()), "", true)
        .add(String.valueOf(target.getFileName()), content)
        .commit(Set.of());
  }

  /** Writes a table as CSV, in which no text is a formula to a spreadsheet. */
  public static void writeCsv(OutputTable table, Writer out) throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    csv.writeRecord(table.columns().stream().map(CellText::guard).toList());
    String[] texts = new String[table.columns().size()];
    for (List<@Nullable Object> row : table.rows()) {
      for (int i = 0; i < texts.length; i++) {
        Object cell = Cells.unwrap(row.get(i));
        texts[i] = cell instanceof Number ? Cells.text(cell) : CellText.guard(Cells.text(cell));
      }
      csv.writeRecord(texts);
    }
    csv.flush();
  }

  /** Adds a table as {@code NAME.csv}. */
  public OutputFolder add(OutputTable table) {
    return add(table.name() + ".csv", out -> writeCsv(table, out));
  }

  /** Adds a UTF-8 file. */
  public OutputFolder add(String name, Content content) {
    files.put(name, content);
    return this;
  }

  /**
   * Writes the files.
   *
   * @param inputs the files and folders that must stay as they are
   * @throws InputException if an input is in the way or the folder cannot be written
   */
  public void commit(Set<Path> inputs) {
    try {
      Set<String> earlier = earlierFiles();
      refuseClashes(inputs, earlier);
      Files.createDirectories(folder);
      Path staging = Files.createTempDirectory(folder, ".headroom-writing");
      try {
        replace(staging, earlier);
      } finally {
        MoreFiles.deleteRecursively(staging, RecursiveDeleteOption.ALLOW_INSECURE);
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          folder
              + " cannot be written ("
              + e.getMessage()
              + "). Give a folder that you may write to, with room.",
          e);
    }
  }

  private void replace(Path staging, Set<String> earlier) throws IOException {
    Map<String, Content> all = new LinkedHashMap<>();
    if (!listName.isEmpty()) {
      all.put(listName, out -> out.write(String.join("\n", files.keySet()) + "\n"));
    }
    all.putAll(files);
    for (Map.Entry<String, Content> file : all.entrySet()) {
      try (Writer out =
          new BufferedWriter(
              new OutputStreamWriter(
                  new FileOutputStream(staging.resolve(file.getKey()).toFile()), UTF_8),
              BUFFER)) {
        file.getValue().writeTo(out);
      }
    }
    for (String name : earlier) {
      if (!files.containsKey(name)) {
        Files.deleteIfExists(folder.resolve(name));
      }
    }
    for (String name : all.keySet()) {
      Files.move(staging.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private Set<String> earlierFiles() throws IOException {
    if (listName.isEmpty() || !Files.isRegularFile(folder.resolve(listName))) {
      return Set.of();
    }
    Set<String> listed = new HashSet<>(Files.readAllLines(folder.resolve(listName)));
    try (Stream<Path> present = Files.list(folder)) {
      return present
          .filter(Files::isRegularFile)
          .map(file -> String.valueOf(file.getFileName()))
          .filter(listed::contains)
          .collect(Collectors.toSet());
    }
  }

  private void refuseClashes(Set<Path> inputs, Set<String> earlier) throws IOException {
    List<Path> touched = new ArrayList<>(List.of(folder));
    Stream.concat(files.keySet().stream(), earlier.stream())
        .map(folder::resolve)
        .forEach(touched::add);
    for (Path target : touched) {
      for (Path input : inputs) {
        if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
          throw new InputException(
              input + " is an input, and would be overwritten. Give --out another folder.");
        }
      }
    }
    for (String name : files.keySet()) {
      Path target = folder.resolve(name);
      if (Files.isDirectory(target)
          || (!replacesOthersFiles && Files.exists(target) && !earlier.contains(name))) {
        throw new InputException(
            target
                + " is in the way, and Headroom did not write it. Move it, or give --out another folder.");
      }
    }
  }
}
