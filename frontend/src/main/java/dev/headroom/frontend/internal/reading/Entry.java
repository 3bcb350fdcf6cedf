package dev.headroom.frontend.internal.reading;

import dev.headroom.frontend.input.InputFile;
import java.nio.file.Path;

/**
 * Something among the user's files that could hold a table.
 *
 * @param file the file or folder that it is, or is in
 * @param part the name of the sheet or key, or nothing
 */
public record Entry(Kind kind, Path file, String part) {
  /** What an entry is. */
  public enum Kind {
    FILE,
    FOLDER,
    SHEET,
    KEY
  }

  /** Returns the name that the user knows it by. */
  public String label() {
    return part.isEmpty() ? String.valueOf(file.getFileName()) : part;
  }

  /** Returns the name of the table that it would be. */
  String name() {
    return kind == Kind.FILE ? InputFile.stem(file) : label();
  }

  /** Returns the origin of a table that is read from it. */
  String origin() {
    return switch (kind) {
      case FILE, FOLDER -> file.toString();
      case SHEET -> file + ", sheet " + part;
      case KEY -> file + ", table " + part;
    };
  }
}
