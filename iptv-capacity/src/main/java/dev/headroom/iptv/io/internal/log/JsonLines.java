package dev.headroom.iptv.io.internal.log;

import dev.headroom.frontend.document.Node;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.internal.access.DocumentAccess;
import dev.headroom.frontend.internal.access.Listing;
import dev.headroom.frontend.internal.access.TextRows;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A file with a JSON object on each line, as a table. Each key is a column, and a key within
 * another is named like {@code request.method}. The file is streamed.
 */
public final class JsonLines implements TextRows {
  private static final Pattern TWO_OBJECTS =
      Pattern.compile("\\s*\\{[^\\r\\n]*}[ \\t]*[\\r\\n]\\s*\\{");
  private static final Set<String> ENDINGS = Set.of("jsonl", "ndjson");
  private static final Set<String> DOCUMENTS = Set.of("json", "yaml", "yml");

  /** More keys allow for logs with every header of a request, and widen each row. */
  private static final int MOST_KEYS = 2000;

  private final InputFile file;
  private final Map<String, Integer> columns = new LinkedHashMap<>();

  /** Reads the keys of a file. */
  public JsonLines(InputFile file) {
    this.file = file;
    forEachObject(
        object -> {
          forEachValue(object, "", (key, text) -> columns.putIfAbsent(key, columns.size()));
          if (columns.size() > MOST_KEYS) {
            throw object.error(
                "the lines have more than " + MOST_KEYS + " keys. Keep the time and the class.");
          }
          return true;
        });
  }

  /** Returns whether a file that begins so is in this format, or is meant to be. */
  public static boolean holds(InputFile file, String head) {
    return ENDINGS.contains(file.extension())
        || TWO_OBJECTS.matcher(head).lookingAt()
        || (head.stripLeading().startsWith("{\"") && !DOCUMENTS.contains(file.extension()));
  }

  @Override
  public void scan(Visitor visitor) {
    if (visitor.visit(1, columns.keySet().toArray(String[]::new))) {
      forEachObject(
          object -> {
            String[] cells = new String[columns.size()];
            Arrays.fill(cells, "");
            forEachValue(object, "", (key, text) -> cells[columns.getOrDefault(key, 0)] = text);
            return visitor.visit(object.line(), cells);
          });
    }
  }

  /**
   * Passes the single values of an object. Lists hold no time, class or count, and are left out.
   */
  private static void forEachValue(Node object, String prefix, BiConsumer<String, String> visitor) {
    for (Node value : object.values()) {
      String key = prefix.isEmpty() ? value.key() : prefix + value.key();
      if (value.isMapping()) {
        forEachValue(value, key + ".", visitor);
      } else {
        visitor.accept(key, value.isNull() || value.isList() ? "" : value.text().strip());
      }
    }
  }

  private void forEachObject(Predicate<Node> visitor) {
    try (Reader text = file.text()) {
      DocumentAccess.INSTANCE.streamJson(
          file,
          text,
          new Listing() {
            @Override
            public String key() {
              return "";
            }

            @Override
            public void item(Node item, List<Node> fieldsBefore) {}

            @Override
            public void document(Node root) {
              for (Node object : root.isList() ? root.items() : List.of(root)) {
                if (!visitor.test(object)) {
                  throw new Enough();
                }
              }
            }
          });
    } catch (Enough ended) {
      // The visitor has seen all that it wants.
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  /** Leaves a stream of documents before its end. */
  private static final class Enough extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
