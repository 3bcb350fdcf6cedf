package dev.headroom.frontend.document;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Limits;
import dev.headroom.frontend.internal.access.Listing;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads YAML, with aliases and merge keys. Scalars stay text, so NO and 22:00 are not numbers. */
public final class Yaml {
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
  private static final String MERGE_KEY = "<<";
  private static final int BUFFER = 1 << 18;

  private record Anchored(Node node, long values) {}

  private final InputFile file;
  private Document document;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long values;
  private long aliasedValues;
  private @Nullable Listing listing;

  private Yaml(InputFile file, Reader text) {
    this.file = file;
    this.document = new Document(file.path());
    LoadSettings settings =
        LoadSettings.builder().setCodePointLimit(Integer.MAX_VALUE).setBufferSize(BUFFER).build();
    this.events = new Parse(settings).parseReader(text).iterator();
  }

  /** Returns a file's one document. */
  public static Node read(InputFile file) {
    file.requireShortLines();
    try (Reader text = file.text()) {
      return new Yaml(file, text).root();
    } catch (MarkedYamlEngineException e) {
      throw malformed(file, e);
    } catch (IOException | YamlEngineException e) {
      throw file.unreadable(e);
    }
  }

  /** Hands over each of the documents in a file's text, other than empty ones. */
  static void stream(InputFile file, Reader text, Listing listing) {
    file.requireShortLines();
    try {
      new Yaml(file, text).streamTo(listing);
    } catch (MarkedYamlEngineException e) {
      throw malformed(file, e);
    } catch (YamlEngineException e) {
      throw file.unreadable(e);
    }
  }

  private static InputException malformed(InputFile file, MarkedYamlEngineException e) {
    return file.error(
        line(e.getProblemMark()), "this is not valid YAML (" + e.getProblem() + "). Correct it.");
  }

  private void streamTo(Listing receiver) {
    listing = receiver;
    while (events.hasNext()) {
      if (events.next() instanceof NodeEvent start) {
        anchors.clear();
        document = document.orFresh();
        Node root = value(start, "", 1);
        if (!root.isNull()) {
          receiver.document(root);
        }
      }
    }
  }

  /** An alias shares its anchor's storage, so the first anchor ends the use of fresh documents. */
  private Node streamItems(Listing receiver, NodeEvent start, List<Node> fieldsBefore) {
    Document outer = document;
    while (events.next() instanceof NodeEvent item) {
      document = anchors.isEmpty() ? document.orFresh() : document;
      receiver.item(value(item, receiver.key(), 3), fieldsBefore);
    }
    if (!document.equals(outer)) {
      anchors.clear();
      document = outer;
    }
    return document.list(line(start.getStartMark()), receiver.key(), List.of());
  }

  private Node root() {
    Node root = null;
    while (events.hasNext()) {
      if (events.next() instanceof NodeEvent start) {
        Node node = value(start, "", 1);
        if (root != null && !node.isNull()) {
          throw node.error("a second document begins. Keep all tables in one.");
        }
        root = node.isNull() ? root : node;
      }
    }
    if (root == null) {
      throw file.error(1, "the file is empty. Give a YAML document.");
    }
    return root;
  }

  private Node value(NodeEvent start, String key, int depth) {
    int line = line(start.getStartMark());
    Limits.checkNesting(file.path(), line, depth);
    if (start instanceof AliasEvent alias) {
      return document.alias(aliased(alias.getAlias().getValue(), line), key);
    }
    long valuesBefore = values++;
    Node node;
    if (start instanceof ScalarEvent scalar) {
      boolean empty = scalar.isPlain() && NULLS.contains(scalar.getValue());
      char[] text = scalar.getValue().toCharArray();
      node = empty ? document.nothing(line, key) : document.scalar(line, key, text, 0, text.length);
    } else if (start.getEventId() == Event.ID.SequenceStart) {
      List<Node> items = new ArrayList<>();
      while (events.next() instanceof NodeEvent item) {
        items.add(value(item, key, depth + 1));
      }
      node = document.list(line, key, items);
    } else {
      node = document.mapping(line, key, fields(depth));
    }
    Anchored anchored = new Anchored(node, values - valuesBefore);
    start.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
    return node;
  }

  private List<Node> fields(int depth) {
    List<Node> fields = new ArrayList<>();
    List<Node> merged = new ArrayList<>();
    while (events.next() instanceof NodeEvent keyEvent) {
      String name = value(keyEvent, "", depth + 1).text();
      NodeEvent start = (NodeEvent) events.next();
      Node value =
          listing != null
                  && depth == 1
                  && name.equals(listing.key())
                  && start.getEventId() == Event.ID.SequenceStart
              ? streamItems(listing, start, fields)
              : value(start, name, depth + 1);
      if (name.equals(MERGE_KEY)) {
        (value.isList() ? value.items() : List.of(value))
            .forEach(defaults -> merged.addAll(defaults.values()));
      } else {
        fields.add(value);
      }
    }
    if (!merged.isEmpty()) {
      Set<String> keys = new HashSet<>();
      fields.forEach(field -> keys.add(field.key()));
      merged.stream().filter(field -> keys.add(field.key())).forEachOrdered(fields::add);
    }
    return fields;
  }

  private Node aliased(String name, int line) {
    Anchored target = anchors.get(name);
    if (target == null) {
      throw file.error(line, "the alias *" + name + " has no anchor. Define &" + name + " first.");
    }
    values += target.values();
    aliasedValues += target.values();
    if (aliasedValues > Limits.ALIASED_VALUES) {
      throw file.error(line, "aliases expand past the limit of 5 million values. Write them out.");
    }
    return target.node();
  }

  private static int line(Optional<Mark> mark) {
    return mark.map(Mark::getLine).orElse(0) + 1;
  }
}
