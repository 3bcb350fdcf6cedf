package dev.headroom.frontend.input;

import com.google.common.io.ByteSource;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A user's file, which may be gzipped and in any usual encoding. It can be read many times, even if
 * it is a pipe, or {@code -} for standard input.
 */
public final class InputFile {
  private static final int BUFFER = 1 << 16;
  private static final int GZIP_MAGIC = 0x1f8b;
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  /** Takes the lines of a file. */
  public interface LineConsumer {
    /** Takes one line, without its line end. The first has the number 1. */
    void accept(long number, String line);
  }

  private final Path path;
  private final Optional<String> sheet;
  private final Inputs inputs;
  private final long size;
  private final boolean gzipped;
  private final @Nullable ByteSource piped;
  private final String extension;
  private @Nullable TextSurvey survey;

  /** Takes the bytes too if they came through a pipe. */
  InputFile(Path path, Optional<String> sheet, Inputs inputs, @Nullable ByteSource piped) {
    this.path = path;
    this.sheet = sheet;
    this.piped = piped;
    this.inputs = inputs;
    if (piped == null && !Files.isRegularFile(path)) {
      throw new InputException(
          path
              + (Files.exists(path)
                  ? " is not a plain file. Give the path of a file."
                  : " does not exist. Check the path."));
    }
    try (InputStream in = raw()) {
      size = piped == null ? Files.size(path) : piped.size();
      gzipped = (in.read() << 8 | in.read()) == GZIP_MAGIC;
    } catch (IOException e) {
      throw unreadable(e);
    }
    if (size > Limits.BYTES) {
      throw new InputException(path + ": its size is over the limit of 2 GiB. Split the data.");
    }
    extension = piped == null || !extension(path).isEmpty() ? extension(path) : endingOfContent();
  }

  private String endingOfContent() {
    try (InputStream in = bytes()) {
      return Piped.ending(in);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private InputStream raw() throws IOException {
    return piped == null ? new FileInputStream(path.toFile()) : piped.openStream();
  }

  /** Returns the path as the user gave it. */
  public Path path() {
    return path;
  }

  /** Returns the reading that opened this file, with its options. */
  Inputs inputs() {
    return inputs;
  }

  /** Returns the sheet that was picked by giving a workbook as {@code FILE#SHEET}. */
  Optional<String> sheet() {
    return sheet;
  }

  /** Returns whether the file is compressed with gzip. */
  public boolean gzipped() {
    return gzipped;
  }

  /**
   * Returns the name's ending in lower case, without a dot and before any {@code .gz}. A pipe
   * without one has the ending that suits its content.
   */
  public String extension() {
    return extension;
  }

  /** Returns a name's ending in lower case, without a dot and before any {@code .gz}. */
  public static String extension(Path file) {
    return com.google.common.io.Files.getFileExtension(withoutGz(file)).toLowerCase(Locale.ROOT);
  }

  /** Returns a name without its ending and any {@code .gz}. */
  public static String stem(Path file) {
    return com.google.common.io.Files.getNameWithoutExtension(withoutGz(file));
  }

  /** Opens the decompressed bytes. The caller watches their number. */
  public InputStream bytes() throws IOException {
    InputStream in = raw();
    try {
      return gzipped ? new GZIPInputStream(in, BUFFER) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Opens the decoded text, without a byte-order mark. The first call checks the limits. */
  public Reader text() throws IOException {
    Charset charset = survey().charset();
    BufferedReader reader = new BufferedReader(new InputStreamReader(bytes(), charset), BUFFER);
    do {
      reader.mark(1);
    } while (reader.read() == BYTE_ORDER_MARK);
    reader.reset();
    return reader;
  }

  /** Returns up to this many characters from the start, to tell a format by. */
  public String head(int characters) {
    try (Reader reader = text()) {
      StringBuilder head = new StringBuilder();
      for (int next; head.length() < characters && (next = reader.read()) >= 0; ) {
        head.append((char) next);
      }
      return head.toString();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Passes each line to the consumer, whatever the line ends are. */
  public void forEachLine(LineConsumer consumer) {
    requireShortLines();
    try (BufferedReader reader = new BufferedReader(text())) {
      long number = 0;
      for (String line; (line = reader.readLine()) != null; ) {
        consumer.accept(++number, line);
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Refuses a file with a line too long to hold. */
  public void requireShortLines() {
    long line = survey().firstLongLine();
    if (line > 0) {
      throw error(line, "the line is over the limit of 8 million characters. Break it up.");
    }
  }

  /** Returns an error at a line of this file. The problem ends with its remedy. */
  public InputException error(long line, String problem) {
    return new InputException(path + ", line " + line + ": " + problem);
  }

  /** Returns the error for a failure to read this file. */
  public InputException unreadable(Exception cause) {
    return new InputException(
        path
            + " cannot be read ("
            + (cause.getMessage() == null ? "it ends too soon" : cause.getMessage())
            + "). Check that it is whole and that you may read it.",
        cause);
  }

  void checkDecompressed(long bytesSoFar) {
    Limits.checkDecompressed(path, size, bytesSoFar);
  }

  private TextSurvey survey() {
    if (survey == null) {
      try {
        survey = TextSurvey.of(this, inputs);
      } catch (IOException e) {
        throw unreadable(e);
      }
    }
    return survey;
  }

  private static String withoutGz(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?i)\\.gz$", "");
  }
}
