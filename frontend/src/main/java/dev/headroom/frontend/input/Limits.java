package dev.headroom.frontend.input;

import java.nio.file.Path;

/** The limits on what is read. Past one, the file is refused before it is held in memory. */
public final class Limits {
  /** The bytes of a file, before and after decompression. */
  public static final long BYTES = 2L << 30;

  /** The lines of a file. */
  public static final long LINES = 200_000_000;

  /** The characters of one row or value. */
  public static final int ROW_CHARACTERS = 8 << 20;

  /** The cells of one row. */
  public static final int ROW_CELLS = 16_384;

  /** The depth of lists, mappings or elements in a document. */
  public static final int NESTING = 100;

  /** The values that YAML aliases may repeat. */
  public static final long ALIASED_VALUES = 5_000_000;

  /** The errors of one file that are shown. */
  public static final int ERRORS_SHOWN = 20;

  private static final long EXPANSION = 200;
  private static final long FREE_EXPANSION_BYTES = 32L << 20;

  private Limits() {}

  /** Refuses compressed content that has grown past the limit, or far beyond real tables. */
  public static void checkDecompressed(Path file, long packedBytes, long unpackedBytes) {
    if (unpackedBytes > BYTES) {
      throw new InputException(
          file + ": its decompressed size is over the limit of 2 GiB. Split the data.");
    }
    if (unpackedBytes > Math.max(FREE_EXPANSION_BYTES, packedBytes * EXPANSION)) {
      throw new InputException(
          file
              + ": its decompressed size is over the limit of "
              + EXPANSION
              + " times the file's. If the data is real, give it as an uncompressed file.");
    }
  }

  /** Refuses a document that is nested too deeply at this line. */
  public static void checkNesting(Path file, long line, int depth) {
    if (depth > NESTING) {
      throw new InputException(
          file + ", line " + line + ": nesting is over the limit of " + NESTING + ". Flatten it.");
    }
  }
}
