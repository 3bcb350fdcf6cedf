package dev.headroom.server.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.frontend.input.InputException;
import dev.headroom.server.internal.http.Bodies;
import dev.headroom.server.internal.http.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;

/**
 * Turns {@code {TABLE: ROWS}} into a scenario's folder. A list of rows becomes TABLE.json with row
 * N on line N, so that an error's line is its row. A text becomes TABLE.csv.
 */
public final class TableFiles {
  /** Far more than any engine reads, and too few to use up a disk's inodes. */
  public static final int MOST_FILES = 200;

  private static final int LONGEST_NAME_BYTES = 200;
  private static final Pattern UNSAFE =
      Pattern.compile(
          "(?is)[.\\s].*|.*[/\\\\:*?\"<>|\\p{Cntrl}].*|(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

  private TableFiles() {}

  /** Writes tables that are held in memory. */
  public static void write(JsonNode tables, Path folder) throws IOException {
    try (JsonParser parser = Bodies.MAPPER.treeAsTokens(tables)) {
      parser.nextToken();
      write(parser, folder);
    }
  }

  /** Writes the object at which the parser stands, holding one value at a time. */
  public static void write(JsonParser parser, Path folder) throws IOException {
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      throw new Problem(400, "The tables are not an object.", "Give {TABLE: ROWS}.");
    }
    Files.createDirectories(folder);
    int count = 0;
    for (String table; (table = parser.nextName()) != null; ) {
      if (++count > MOST_FILES) {
        throw new Problem(
            413, "There are over " + MOST_FILES + " tables.", "Send only those that are read.");
      }
      JsonToken value = parser.nextToken();
      if (value == JsonToken.VALUE_STRING) {
        Files.write(newFile(folder, table + ".csv"), parser.getString().getBytes(UTF_8));
      } else if (value == JsonToken.START_ARRAY) {
        writeRows(parser, newFile(folder, table + ".json"));
      } else {
        throw new Problem(
            400,
            "The table " + InputException.quote(table) + " is no list of rows.",
            "Give a list of objects, a list of lists under a header, or the text of a CSV file.");
      }
    }
  }

  /**
   * Returns the place of a new file whose name a client chose.
   *
   * @throws Problem if the name is taken, or is more than a plain name
   */
  public static Path newFile(Path folder, String name) {
    String quoted = InputException.quote(name);
    if (name.isEmpty()
        || name.getBytes(UTF_8).length > LONGEST_NAME_BYTES
        || UNSAFE.matcher(name).matches()) {
      throw new Problem(
          400,
          quoted + " cannot be a file's name.",
          "Give a short name with no folder, no leading dot and none of / \\ : * ? \" < > |.");
    }
    try {
      Path file = folder.resolve(name);
      if (Files.exists(file)) {
        throw new Problem(400, quoted + " is given twice.", "Send it once.");
      }
      return file;
    } catch (InvalidPathException e) {
      throw new Problem(
          400,
          quoted + " has letters that the server's locale cannot store.",
          "Rename it, or start the server with LC_ALL=C.UTF-8.");
    }
  }

  private static void writeRows(JsonParser parser, Path file) throws IOException {
    try (JsonGenerator out = Bodies.MAPPER.createGenerator(Files.newOutputStream(file))) {
      out.writeStartArray();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        copyValue(parser, out);
        out.writeRaw('\n');
      }
      out.writeEndArray();
    }
  }

  /** Numbers keep their text, so that 1.10 stays a name and no digit is rounded away. */
  private static void copyValue(JsonParser parser, JsonGenerator out) {
    for (int depth = 0; ; parser.nextToken()) {
      JsonToken token = parser.currentToken();
      if (token.isNumeric()) {
        out.writeNumber(parser.getString());
      } else {
        out.copyCurrentEvent(parser);
      }
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      if (depth == 0) {
        return;
      }
    }
  }
}
