package dev.headroom.frontend.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.ByteSource;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Standard input and pipes. They can be read only once, so their bytes are kept in memory. */
final class Piped {
  /** What messages call standard input. */
  static final Path STANDARD_INPUT = Path.of("standard input");

  /** Larger pieces waste more of the last one; smaller ones make more objects. */
  private static final int PIECE = 1 << 18;

  /** The bytes that tell a format. More would see past longer comments. */
  private static final int HEAD = 4096;

  private static final int FILE_TYPE_BITS = 0xF000;
  private static final int FIFO = 0x1000;
  private static final Pattern JSON = Pattern.compile("\\{\\s*[\"}]|\\[\\s*[\\[{\\]]");
  private static final Pattern YAML =
      Pattern.compile("---\\s*\n|- +(\\{|\\[|[\\w ]+: )|[\\w ]+:\\s*(\n\\s*- |[\\[&])");

  private Piped() {}

  static boolean isStandardInput(Path path) {
    return path.toString().equals("-") || path.toString().equals("/dev/stdin");
  }

  /** A device is no pipe: it may never end. */
  static boolean isPipe(Path path) {
    if (isStandardInput(path)) {
      return true;
    }
    try {
      return !Files.isRegularFile(path)
          && ((Integer) Files.getAttribute(path, "unix:mode") & FILE_TYPE_BITS) == FIFO;
    } catch (IOException | UnsupportedOperationException missingOrNotUnix) {
      return false;
    }
  }

  /** Reads to the end, or just past the limit on a file's size. */
  static ByteSource drain(Path path) {
    try {
      if (path.equals(STANDARD_INPUT)) {
        return drain(System.in, path);
      }
      try (InputStream in = new FileInputStream(path.toFile())) {
        return drain(in, path);
      }
    } catch (IOException e) {
      throw new InputException(
          path + " cannot be read (" + e.getMessage() + "). Check what writes to it.", e);
    }
  }

  private static ByteSource drain(InputStream in, Path path) throws IOException {
    List<ByteSource> pieces = new ArrayList<>();
    for (long total = 0; total <= Limits.BYTES; ) {
      byte[] piece = new byte[PIECE];
      int length = in.readNBytes(piece, 0, PIECE);
      if (length == 0) {
        break;
      }
      pieces.add(ByteSource.wrap(piece).slice(0, length));
      total += length;
    }
    if (pieces.isEmpty()) {
      throw new InputException(path + " is empty. Check the command that writes to it.");
    }
    return ByteSource.concat(pieces);
  }

  /** Returns the ending that a file with this content would have. */
  static String ending(InputStream content) throws IOException {
    String head = new String(content.readNBytes(HEAD), UTF_8).replace("\uFEFF", "");
    if (head.startsWith("PK\3\4")) {
      return "xlsx";
    }
    String text =
        head.lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .collect(Collectors.joining("\n"))
            .strip();
    return JSON.matcher(text).lookingAt()
        ? "json"
        : YAML.matcher(text).lookingAt() ? "yaml" : "csv";
  }
}
