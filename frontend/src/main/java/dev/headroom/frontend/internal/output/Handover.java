package dev.headroom.frontend.internal.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import com.google.common.collect.Lists;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Replaces one run's files in a folder by the next run's, as a journal does.
 *
 * <p>The new files and their list are written to {@link #WRITING}. Renaming that to {@link #READY}
 * is the one step that decides: before it the old files stand, and after it the new ones will. Then
 * all old files go, the last written first, before any new one comes. So the folder never shows
 * files of two runs, and shows the last file, result.json, only beside all the others. Each step
 * can be done again, so whoever finds {@code READY} after a kill finishes the work.
 */
final class Handover {
  static final String WRITING = ".headroom-writing";
  static final String READY = ".headroom-ready";

  private Handover() {}

  /** Moves the files in {@code READY} into place. The caller holds the folder's lock. */
  static void finish(Path folder, Consumer<String> warnings) throws IOException {
    Path ready = folder.resolve(READY);
    for (String list : List.of(FileList.OF_RESULT, FileList.OF_SCENARIO)) {
      if (Files.exists(ready.resolve(list))) {
        exchange(folder, list, warnings);
      }
    }
    discard(ready);
  }

  private static void exchange(Path folder, String list, Consumer<String> warnings)
      throws IOException {
    Path ready = folder.resolve(READY);
    FileList old = FileList.read(folder.resolve(list));
    List<String> all = FileList.read(ready.resolve(list)).names();
    List<String> waiting = all.stream().filter(name -> Files.exists(ready.resolve(name))).toList();
    for (String name : Lists.reverse(old.names())) {
      Path file = folder.resolve(name);
      boolean alreadyNew = all.contains(name) && !waiting.contains(name);
      if (alreadyNew || !Files.isRegularFile(file)) {
        continue;
      }
      if (old.vouchesFor(file)) {
        Files.delete(file);
      } else {
        setAside(file, warnings);
      }
    }
    for (String name : waiting) {
      if (Files.exists(folder.resolve(name), NOFOLLOW_LINKS)) {
        setAside(folder.resolve(name), warnings);
      }
      Files.move(ready.resolve(name), folder.resolve(name), ATOMIC_MOVE);
    }
    Files.move(ready.resolve(list), folder.resolve(list), ATOMIC_MOVE);
  }

  /** Keeps a file that holds somebody's work, under a name that no run writes or reads. */
  private static void setAside(Path file, Consumer<String> warnings) throws IOException {
    String stem = MoreFiles.getNameWithoutExtension(file) + ".edited";
    String ending = "." + MoreFiles.getFileExtension(file);
    Path kept = file.resolveSibling(stem + ending);
    for (int copy = 2; Files.exists(kept, NOFOLLOW_LINKS); copy++) {
      kept = file.resolveSibling(stem + "-" + copy + ending);
    }
    Files.move(file, kept);
    warnings.accept(file + " is not as Headroom wrote it, so it is kept as " + kept + ".");
  }

  static void discard(Path staging) throws IOException {
    if (Files.exists(staging, NOFOLLOW_LINKS)) {
      MoreFiles.deleteRecursively(staging, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }
}
