package dev.headroom.frontend.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/**
 * The hidden list of the files that a run wrote into a folder: a line for each name, then a line
 * {@code # CHECKSUM NAME} for each. Release 1 wrote only the names, and skips the other lines.
 *
 * @param names the files, in the order of writing
 * @param checksums the CRC-32C of each file as it was written, where known
 */
record FileList(List<String> names, Map<String, Long> checksums) {
  static final String OF_RESULT = ".headroom-result";
  static final String OF_SCENARIO = ".headroom-scenario";

  private static final Pattern CHECKSUM = Pattern.compile("# ([0-9a-f]{1,8}) (.+)");

  /** A name that cannot lead out of the folder, whoever wrote the list. */
  private static final Pattern PLAIN_NAME = Pattern.compile("(?!\\.\\.?$)[^/\\\\:\\p{Cntrl}]+");

  /** Reads a list. A missing one names nothing. */
  static FileList read(Path list) throws IOException {
    List<String> lines =
        Files.isRegularFile(list)
            ? new String(Files.readAllBytes(list), UTF_8).lines().toList()
            : List.of();
    Map<String, Long> checksums = new HashMap<>();
    lines.stream()
        .map(CHECKSUM::matcher)
        .filter(Matcher::matches)
        .forEach(line -> checksums.put(line.group(2), Long.parseLong(line.group(1), 16)));
    return new FileList(
        lines.stream()
            .filter(CHECKSUM.asMatchPredicate().negate().and(PLAIN_NAME.asMatchPredicate()))
            .toList(),
        checksums);
  }

  void write(Path list) throws IOException {
    StringBuilder text = new StringBuilder();
    names.forEach(name -> text.append(name).append('\n'));
    checksums.forEach(
        (name, checksum) ->
            text.append("# ").append(Long.toHexString(checksum)).append(' ').append(name + '\n'));
    Files.writeString(list, text);
  }

  /** Returns whether a file is on the list and, as far as the list tells, as it was written. */
  boolean vouchesFor(Path file) throws IOException {
    String name = String.valueOf(file.getFileName());
    if (!names.contains(name) || !Files.isRegularFile(file)) {
      return false;
    }
    Long written = checksums.get(name);
    if (written == null) {
      return true;
    }
    try (var in = new CheckedInputStream(new FileInputStream(file.toFile()), new CRC32C())) {
      in.transferTo(OutputStream.nullOutputStream());
      return in.getChecksum().getValue() == written;
    }
  }
}
