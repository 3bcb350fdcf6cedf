package dev.headroom.frontend.document;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Limits;
import dev.headroom.frontend.internal.access.Listing;
import dev.headroom.frontend.value.Cells;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;

/** Reads and writes JSON. Comments and trailing commas are read; a repeated key is refused. */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Limits.ROW_CHARACTERS).build())
          .build();

  private Json() {}

  /** Returns a file's one document. */
  public static Node read(InputFile file) {
    return read(file, FACTORY);
  }

  /** Returns a file's one document, which may hold NaN and Infinity, as Python writes them. */
  static Node readWithNonFinite(InputFile file) {
    return read(file, FACTORY.rebuild().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build());
  }

  /** Returns a document that a program has written. Its errors give this name as the file's. */
  static Node parse(String name, String json) {
    try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), json)) {
      parser.nextToken();
      return read(new Document(Path.of(name)), parser, "", 1);
    } catch (JacksonException e) {
      throw new InputException(name + ": " + e.getOriginalMessage() + ". Give shorter values.", e);
    }
  }

  private static Node read(InputFile file, JsonFactory factory) {
    try (Reader text = file.text();
        JsonParser parser = factory.createParser(ObjectReadContext.empty(), text)) {
      try {
        if (parser.nextToken() == null) {
          throw file.error(1, "the file is empty. Give a JSON document.");
        }
        Node root = read(new Document(file.path()), parser, "", 1);
        if (parser.nextToken() != null) {
          throw file.error(line(parser), "more follows the document. Keep one, or make a list.");
        }
        return root;
      } catch (JacksonException e) {
        throw malformed(file, parser, e);
      }
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  /** Hands over each of the documents that follow each other in a file's text. */
  static void stream(InputFile file, Reader text, Listing listing) {
    try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), text)) {
      try {
        Document document = new Document(file.path());
        while (parser.nextToken() != null) {
          document = document.orFresh();
          listing.document(
              parser.currentToken() == JsonToken.START_OBJECT
                  ? streamFields(document, parser, listing)
                  : read(document, parser, "", 1));
        }
      } catch (JacksonException e) {
        throw malformed(file, parser, e);
      }
    }
  }

  private static Node streamFields(Document document, JsonParser parser, Listing listing) {
    int line = line(parser);
    List<Node> fields = new ArrayList<>();
    for (String name; (name = parser.nextName()) != null; ) {
      if (parser.nextToken() == JsonToken.START_ARRAY && name.equals(listing.key())) {
        Node emptied = document.list(line(parser), name, List.of());
        for (Document part = document; parser.nextToken() != JsonToken.END_ARRAY; ) {
          part = part.orFresh();
          listing.item(read(part, parser, name, 3), fields);
        }
        fields.add(emptied);
      } else {
        fields.add(read(document, parser, name, 2));
      }
    }
    return document.mapping(line, "", fields);
  }

  private static InputException malformed(InputFile file, JsonParser parser, JacksonException e) {
    String reason = e.getOriginalMessage().replaceAll("(?s)(, from `| ?\\(?[^(]*\\[Source).*", "");
    return file.error(
        parser.currentLocation().getLineNr(),
        "this is not JSON that can be read ("
            + reason
            + "). Correct it near column "
            + parser.currentLocation().getColumnNr()
            + ".");
  }

  private static Node read(Document document, JsonParser parser, String key, int depth) {
    int line = line(parser);
    Limits.checkNesting(document.file(), line, depth);
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_ARRAY) {
      List<Node> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(document, parser, key, depth + 1));
      }
      return document.list(line, key, items);
    }
    if (token == JsonToken.START_OBJECT) {
      List<Node> values = new ArrayList<>(4);
      for (String name; (name = parser.nextName()) != null; ) {
        parser.nextToken();
        values.add(read(document, parser, name, depth + 1));
      }
      return document.mapping(line, key, values);
    }
    return token == JsonToken.VALUE_NULL
        ? document.nothing(line, key)
        : document.scalar(
            line,
            key,
            parser.getStringCharacters(),
            parser.getStringOffset(),
            parser.getStringLength());
  }

  private static int line(JsonParser parser) {
    return parser.currentTokenLocation().getLineNr();
  }

  /**
   * Writes maps, collections, numbers, booleans and optionals as such, a number that is not finite
   * as null, and anything else as the text of a {@linkplain Cells#text cell}.
   */
  public static void write(Writer out, Object value) throws IOException {
    ObjectWriteContext indented =
        new ObjectWriteContext.Base() {
          @Override
          public PrettyPrinter getPrettyPrinter() {
            return new DefaultPrettyPrinter(
                    Separators.createDefaultInstance()
                        .withObjectNameValueSpacing(Separators.Spacing.AFTER)
                        .withObjectEmptySeparator("")
                        .withArrayEmptySeparator(""))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"));
          }
        };
    try (JsonGenerator json = FACTORY.createGenerator(indented, out)) {
      write(json, value);
    } catch (JacksonException e) {
      throw new IOException(e.getOriginalMessage(), e);
    }
    out.write('\n');
  }

  private static void write(JsonGenerator json, @Nullable Object wrapped) {
    Object value = Cells.unwrap(wrapped);
    if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
      json.writeNull();
    } else if (value instanceof Map<?, ?> fields) {
      json.writeStartObject();
      fields.forEach(
          (name, field) -> {
            json.writeName(Cells.text(name));
            write(json, field);
          });
      json.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      json.writeStartArray();
      items.forEach(item -> write(json, item));
      json.writeEndArray();
    } else if (value instanceof Double number) {
      json.writeNumber(Cells.text(BigDecimal.valueOf(number)));
    } else if (value instanceof Number) {
      json.writeNumber(Cells.text(value));
    } else if (value instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else {
      json.writeString(Cells.text(value));
    }
  }
}
