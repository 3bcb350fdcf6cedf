package dev.headroom.app.io.internal.kubernetes;

import static dev.headroom.app.io.internal.kubernetes.Fields.text;

import dev.headroom.frontend.document.Node;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.internal.access.DocumentAccess;
import dev.headroom.frontend.internal.access.Listing;
import dev.headroom.frontend.internal.reading.Ledger;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the objects in files of JSON or YAML: single ones, lists, and streams of either. */
final class ObjectFiles implements Listing {
  private static final Pattern DOCUMENT = Pattern.compile("(?i).*\\.(json|ya?ml)(\\.gz)?");

  /** The characters in which a file without a telling extension must show that it is JSON. */
  private static final int HEAD = 1024;

  private final Snapshot snapshot;

  /** Items that have no kind of their own, in a list that names its kind only after them. */
  private final List<Node> waiting = new ArrayList<>();

  private boolean empty = true;
  private long count;

  private ObjectFiles(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** Returns a file itself, or the documents in a folder and below it, other than hidden ones. */
  static List<Path> below(Path path) {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    try (Stream<Path> entries = Files.list(path)) {
      return entries
          .filter(entry -> !entry.getFileName().toString().startsWith("."))
          .filter(
              entry ->
                  Files.isDirectory(entry)
                      ? !Files.isSymbolicLink(entry)
                      : DOCUMENT.matcher(entry.getFileName().toString()).matches())
          .sorted()
          .flatMap(entry -> below(entry).stream())
          .toList();
    } catch (IOException e) {
      throw new InputException(
          path + " cannot be listed. Check its permissions, or name the files.");
    }
  }

  static void read(InputFile file, Snapshot snapshot) {
    ObjectFiles objects = new ObjectFiles(snapshot);
    try (Reader text = new WithoutLogs(file)) {
      if (isJson(file)) {
        DocumentAccess.INSTANCE.streamJson(file, text, objects);
      } else {
        DocumentAccess.INSTANCE.streamYaml(file, text, objects);
      }
    } catch (IOException e) {
      throw file.unreadable(e);
    }
    if (objects.empty) {
      throw file.error(
          1, "the file is empty. Give the output of " + KubernetesReader.COMMAND + ".");
    }
    Ledger.of(file).read("objects", file.path(), objects.count);
  }

  @Override
  public String key() {
    return "items";
  }

  @Override
  public void item(Node item, List<Node> fieldsBefore) {
    String kind = text(item, "kind");
    for (Node field : fieldsBefore) {
      if (kind.isEmpty() && field.key().equals("kind") && !field.isNull()) {
        kind = itemKind(field.text());
      }
    }
    if (kind.isEmpty()) {
      waiting.add(item);
    } else {
      add(kind, item);
    }
  }

  @Override
  public void document(Node root) {
    empty = false;
    add(root.isMapping() ? text(root, "kind") : "", root);
  }

  private void add(String kind, Node object) {
    if ((object.isMapping() && object.find(key()).isPresent()) || kind.endsWith("List")) {
      List<Node> items = new ArrayList<>(waiting);
      waiting.clear();
      items.addAll(object.items(key()));
      snapshot.listed(itemKind(kind));
      items.forEach(item -> add(item.find("kind").map(Node::text).orElse(itemKind(kind)), item));
    } else if (kind.isEmpty()) {
      throw object.error(
          "this is no Kubernetes list or object, for it has no kind. Give the output of "
              + KubernetesReader.COMMAND
              + ".");
    } else {
      count++;
      snapshot.add(kind, object);
    }
  }

  private static String itemKind(String listKind) {
    return listKind.replaceFirst("List$", "");
  }

  private static boolean isJson(InputFile file) {
    return switch (file.extension()) {
      case "yaml", "yml" -> false;
      case "json" -> true;
      default -> Stream.of("{", "/").anyMatch(file.head(HEAD).stripLeading()::startsWith);
    };
  }
}
