package dev.headroom.frontend.internal.xlsx;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A path that may pick one sheet of a workbook, as {@code hosts.xlsx#Berlin} does.
 *
 * @param file the file itself
 * @param sheet the sheet's name, if one is picked
 */
public record SheetPath(Path file, Optional<String> sheet) {
  private static final Pattern WITH_SHEET = Pattern.compile("(?i)(.*?\\.xls[xm](?:\\.gz)?)#(.+)");

  /** Splits a path. A file that really has such a name is taken as it is. */
  public static SheetPath of(Path given) {
    Matcher parts = WITH_SHEET.matcher(String.valueOf(given.getFileName()));
    return parts.matches() && !Files.exists(given)
        ? new SheetPath(given.resolveSibling(parts.group(1)), Optional.of(parts.group(2)))
        : new SheetPath(given, Optional.empty());
  }
}
