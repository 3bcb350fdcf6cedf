package dev.headroom.frontend.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.util.Objects.requireNonNull;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Problems;
import dev.headroom.frontend.internal.Confinement;
import dev.headroom.frontend.table.OutputFolder;
import dev.headroom.frontend.table.OutputTable;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * The files of one run, which take the place of the last run's in a folder and of no others. {@link
 * FileList} tells whose a file is, {@link FolderLock} keeps two runs apart, and {@link Handover}
 * makes the change safe against a kill.
 */
public final class OutputFiles {
  private static final int BUFFER = 1 << 16;

  /** The bytes of one file. */
  public interface Bytes {
    /** Writes the bytes. */
    void writeTo(OutputStream out) throws IOException;
  }

  private final Path folder;
  private final String listName;
  private final Map<String, Bytes> files = new LinkedHashMap<>();

  private OutputFiles(Path folder, String listName) {
    this.folder = folder;
    this.listName = listName;
  }

  /** Returns the files of a result. An earlier one that was edited is kept under another name. */
  public static OutputFiles forResult(Path folder) {
    return new OutputFiles(folder, FileList.OF_RESULT);
  }

  /** Returns the files of a scenario. An earlier one that was edited stops the writing. */
  public static OutputFiles forScenario(Path folder) {
    return new OutputFiles(folder, FileList.OF_SCENARIO);
  }

  /** Writes a new file, whole or not at all. No list vouches for a lone file, so none may exist. */
  public static void create(Path file, Bytes content) {
    if (Files.exists(file, NOFOLLOW_LINKS)) {
      throw new InputException(
          file + " is in the way, and is not replaced. Delete it, or give --out another name.");
    }
    writeAside(file, content);
  }

  /** Writes a UTF-8 file, whole or not at all, in place of any that has its name. */
  public static void replace(Path file, OutputFolder.Content content) {
    writeAside(file, encoded(content), ATOMIC_MOVE);
  }

  private static void writeAside(Path file, Bytes content, CopyOption... move) {
    Confinement.require(file);
    Path parent = requireNonNull(file.toAbsolutePath().getParent());
    Path aside = parent.resolve(".headroom-" + UUID.randomUUID() + ".part");
    try {
      createFolder(parent);
      try {
        write(aside, content);
        Files.move(aside, file, move);
      } finally {
        Files.deleteIfExists(aside);
      }
    } catch (IOException | UncheckedIOException e) {
      throw unwritable(file, e);
    }
  }

  /** Adds a table as {@code NAME.csv}. */
  public OutputFiles add(OutputTable table) {
    return add(table.name() + ".csv", out -> OutputFolder.writeCsv(table, out));
  }

  /** Adds a UTF-8 file. */
  public OutputFiles add(String name, OutputFolder.Content content) {
    return addBytes(name, encoded(content));
  }

  /** Adds any file. Files appear in the order in which they are added. */
  public OutputFiles addBytes(String name, Bytes content) {
    files.put(name, content);
    return this;
  }

  /** Refuses at once what {@link #commit} would refuse after a long solve, given these names. */
  public void requireRoomFor(Collection<String> names) {
    try {
      // Without the lock, another run's files can be seen before the list that names them.
      if (Files.isDirectory(folder) && !strangers(names).isEmpty()) {
        FolderLock.holding(
            folder,
            () -> {
              if (!Files.exists(folder.resolve(Handover.READY))) {
                refuseStrangers(names);
              }
            });
      }
    } catch (IOException e) {
      throw unwritable(folder, e);
    }
  }

  /**
   * Writes the files, after waiting for any other run that is writing there.
   *
   * @param inputs the files and folders that must stay as they are
   * @param warnings told of what was mended or kept under another name
   * @throws InputException if a file is in the way or the folder cannot be written
   */
  public void commit(Set<Path> inputs, Consumer<String> warnings) {
    Confinement.require(folder);
    try {
      refuseInput(folder, inputs);
      createFolder(folder);
      FolderLock.holding(
          folder,
          () -> {
            Leftovers.mendLocked(folder, warnings);
            List<String> touched = new ArrayList<>(files.keySet());
            touched.addAll(FileList.read(folder.resolve(listName)).names());
            for (String name : touched) {
              refuseInput(folder.resolve(name), inputs);
            }
            refuseStrangers(files.keySet());
            stage();
            Handover.finish(folder, warnings);
          });
    } catch (IOException | UncheckedIOException e) {
      throw unwritable(folder, e);
    }
  }

  private void stage() throws IOException {
    Path staging = Files.createDirectory(folder.resolve(Handover.WRITING));
    try {
      Map<String, Long> checksums = new LinkedHashMap<>();
      for (Map.Entry<String, Bytes> file : files.entrySet()) {
        checksums.put(file.getKey(), write(staging.resolve(file.getKey()), file.getValue()));
      }
      new FileList(List.copyOf(files.keySet()), checksums).write(staging.resolve(listName));
      Files.move(staging, folder.resolve(Handover.READY), ATOMIC_MOVE);
    } finally {
      Handover.discard(staging);
    }
  }

  private static void refuseInput(Path target, Set<Path> inputs) throws IOException {
    for (Path input : inputs) {
      if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
        throw new InputException(
            input + " is an input, and would be overwritten. Give --out another folder.");
      }
    }
  }

  private void refuseStrangers(Collection<String> names) throws IOException {
    Problems problems = new Problems();
    for (String stranger : strangers(names)) {
      problems.add(stranger + ". Move it, or give --out another folder.");
    }
    problems.throwIfAny();
  }

  /** Says of each file that has one of these names and is not ours to replace, why not. */
  private List<String> strangers(Collection<String> names) throws IOException {
    FileList earlier = FileList.read(folder.resolve(listName));
    List<String> strangers = new ArrayList<>();
    for (String name : names) {
      Path file = folder.resolve(name);
      if (!Files.exists(file, NOFOLLOW_LINKS)) {
        continue;
      }
      if (!earlier.names().contains(name) || !Files.isRegularFile(file)) {
        strangers.add(file + " is in the way, and Headroom did not write it");
      } else if (listName.equals(FileList.OF_SCENARIO) && !earlier.vouchesFor(file)) {
        strangers.add(file + " is in the way, and was edited after Headroom wrote it");
      }
    }
    return strangers;
  }

  /** Accepts a link to a folder, which some versions of Java refuse to "create". */
  private static void createFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
  }

  /** Returns the checksum. A stream, unlike a channel, also works on an interrupted thread. */
  private static long write(Path file, Bytes content) throws IOException {
    CRC32C checksum = new CRC32C();
    try (OutputStream out =
        new BufferedOutputStream(
            new CheckedOutputStream(new FileOutputStream(file.toFile()), checksum), BUFFER)) {
      content.writeTo(out);
    }
    return checksum.getValue();
  }

  private static Bytes encoded(OutputFolder.Content content) {
    return out -> {
      try (Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8), BUFFER)) {
        content.writeTo(text);
      }
    };
  }

  private static InputException unwritable(Path target, Exception cause) {
    return new InputException(
        target
            + " cannot be written ("
            + reason(cause)
            + "). Give a folder that you may write to, with room.",
        cause);
  }

  static String reason(Exception cause) {
    return cause instanceof AccessDeniedException
        ? "permission denied"
        : String.valueOf(cause.getMessage());
  }
}
