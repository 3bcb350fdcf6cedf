package dev.headroom.server.internal.store;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.headroom.frontend.input.InputException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;

/** The server's dealings with folders. */
public final class Folders {
  private Folders() {}

  /**
   * Makes the data folder if need be, and holds it until the result is closed or the process ends.
   *
   * @throws InputException if another server holds it
   */
  public static Closeable lock(Path data) throws IOException {
    if (!Files.isDirectory(data)) {
      Files.createDirectories(data);
      if (data.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(data, PosixFilePermissions.fromString("rwx------"));
      }
    }
    FileChannel file =
        FileChannel.open(data.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (!tryLock(file)) {
      file.close();
      throw new InputException(
          "--data: another server is using " + data + ". Stop it, or give another folder.");
    }
    return file;
  }

  private static boolean tryLock(FileChannel file) throws IOException {
    try {
      return file.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }

  /** Returns the names of a folder's files in order, without hidden ones. None if it is missing. */
  public static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> !name.startsWith("."))
          .sorted()
          .toList();
    } catch (NoSuchFileException e) {
      return List.of();
    }
  }

  /** Forces a folder, all that it holds and its own name to disk, to outlast a power cut. */
  public static void sync(Path folder) throws IOException {
    try (Stream<Path> below = Files.walk(folder)) {
      for (Path path : Stream.concat(below, Stream.ofNullable(folder.getParent())).toList()) {
        if (Files.isRegularFile(path)) {
          force(path, StandardOpenOption.WRITE);
        } else {
          syncNames(path);
        }
      }
    }
  }

  /** Forces the names in a folder to disk, and opens none of its files. */
  public static void syncNames(Path folder) throws IOException {
    // Windows cannot open a folder, and journals names by itself.
    if (File.separatorChar == '/') {
      force(folder, StandardOpenOption.READ);
    }
  }

  private static void force(Path path, StandardOpenOption mode) throws IOException {
    try (FileChannel channel = FileChannel.open(path, mode)) {
      channel.force(true);
    }
  }

  /** Removes a folder and all that it holds, if it exists. */
  public static void remove(Path folder) throws IOException {
    if (Files.exists(folder)) {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }
}
