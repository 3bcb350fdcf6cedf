package dev.headroom.frontend.internal.reading;

import dev.headroom.frontend.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Lists what a user has put into a scenario's folder: neither hidden files nor our own plans. */
final class FolderListing {
  /** A folder below this depth is named as a whole. Deeper finds more, in trees of any size. */
  private static final int DEEPEST = 2;

  /** A folder with more entries is named as a whole, so that they do not bury the others. */
  private static final int MOST_ENTRIES = 20;

  private FolderListing() {}

  static List<Entry> of(Path folder) {
    List<Entry> entries = new ArrayList<>();
    try {
      for (Path child : visible(folder)) {
        add(child, 1, entries);
      }
    } catch (IOException e) {
      throw new InputException(folder + " cannot be listed. Check that you may read it.", e);
    }
    return entries;
  }

  private static void add(Path path, int depth, List<Entry> entries) throws IOException {
    if (!Files.isDirectory(path)) {
      entries.add(new Entry(Entry.Kind.FILE, path, ""));
      return;
    }
    if (Files.exists(path.resolve(".headroom-result"))
        || Files.exists(path.resolve("result.json"))) {
      return;
    }
    if (depth > DEEPEST
        || !Files.isReadable(path)
        || Files.exists(path.resolve(".headroom-scenario"))
        || visible(path).stream().filter(Files::isRegularFile).count() > MOST_ENTRIES) {
      entries.add(new Entry(Entry.Kind.FOLDER, path, ""));
      return;
    }
    for (Path child : visible(path)) {
      add(child, depth + 1, entries);
    }
  }

  /** Leaves out the lock files of office programs, and what file managers leave behind. */
  private static List<Path> visible(Path folder) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      return children
          .filter(
              child ->
                  !String.valueOf(child.getFileName())
                      .matches("(?is)[.~].*|thumbs\\.db|desktop\\.ini|__MACOSX"))
          .sorted()
          .toList();
    }
  }
}
