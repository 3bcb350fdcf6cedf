package dev.headroom.frontend.internal.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.headroom.frontend.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Names and mends what a run left in a folder when it was killed while writing. */
public final class Leftovers {
  private Leftovers() {}

  /**
   * Makes a folder fit to be read, after waiting for a run that is writing there. A folder with no
   * leftovers is not touched.
   *
   * @throws InputException if it holds only part of a run's files and cannot be mended
   */
  public static void mend(Path folder, Consumer<String> warnings) {
    try {
      if (isReady(folder)
          || Files.exists(folder.resolve(FolderLock.FILE))
          || !unfinished(folder).isEmpty()) {
        FolderLock.holding(folder, () -> mendLocked(folder, warnings));
      }
    } catch (IOException e) {
      if (isReady(folder)) {
        throw new InputException(
            folder
                + " holds only part of a run's files, as that run was stopped while writing, and"
                + " the rest cannot be moved into place ("
                + OutputFiles.reason(e)
                + "). Run this again as a user who may write there.",
            e);
      }
      // Unfinished files are hidden and harm no reader, so a folder that is read-only will do.
    }
  }

  static void mendLocked(Path folder, Consumer<String> warnings) throws IOException {
    if (isReady(folder)) {
      Handover.finish(folder, warnings);
      warnings.accept(
          folder + ": a run was stopped while writing here. Its files are now all in place.");
    }
    for (Path staging : unfinished(folder)) {
      // Release 1 numbered this folder, and moved files into place straight out of it.
      boolean ofReleaseOne = !staging.endsWith(Handover.WRITING);
      warnings.accept(
          folder
              + ": a run was stopped while writing here. Its unfinished files in "
              + staging.getFileName()
              + " are removed. "
              + (ofReleaseOne
                  ? "It may have replaced some files and not others, so write them all again."
                  : "It had replaced nothing."));
      Handover.discard(staging);
    }
  }

  private static boolean isReady(Path folder) {
    return Files.isDirectory(folder.resolve(Handover.READY), NOFOLLOW_LINKS);
  }

  private static List<Path> unfinished(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> String.valueOf(entry.getFileName()).startsWith(Handover.WRITING))
          .filter(entry -> Files.isDirectory(entry, NOFOLLOW_LINKS))
          .toList();
    }
  }
}
