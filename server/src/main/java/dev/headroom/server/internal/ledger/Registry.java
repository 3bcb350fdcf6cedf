package dev.headroom.server.internal.ledger;

import com.google.common.hash.Hashing;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.server.internal.controller.ControllerKind;
import dev.headroom.server.internal.controller.LiveController;
import dev.headroom.server.internal.http.Bodies;
import dev.headroom.server.internal.http.Problem;
import dev.headroom.server.internal.store.Folders;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.node.ObjectNode;

/**
 * The controllers of one engine, each in a folder of its own. A folder appears and disappears by a
 * rename, so a crash leaves a controller whole or not at all.
 */
final class Registry<C extends LiveController> {
  private static final Logger LOG = LoggerFactory.getLogger(Registry.class);

  static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

  /** A capital is written as + and the small letter, since some file systems ignore case. */
  private static final Pattern CAPITAL = Pattern.compile("[A-Z]");

  private static final Pattern ESCAPED = Pattern.compile("\\+([a-z])");
  private static final String SUFFIX = ".controller";

  /** The folder that is being made or removed. */
  private static final String UNFINISHED = ".unfinished";

  private final ControllerKind<C> kind;
  private final Path folder;
  private final Limits limits;
  private final Monitor monitor;
  private final AtomicInteger count;
  private final Map<String, Desk<C>> desks = new ConcurrentSkipListMap<>();

  /** Begins to recover the controllers in a folder, and adds them to the count of all engines'. */
  Registry(ControllerKind<C> kind, Path folder, Limits limits, Monitor monitor, AtomicInteger count)
      throws IOException {
    this.kind = kind;
    this.folder = folder;
    this.limits = limits;
    this.monitor = monitor;
    this.count = count;
    tidy();
    try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, "*" + SUFFIX)) {
      for (Path each : found) {
        open(nameOf(each));
        count.incrementAndGet();
      }
    }
  }

  private Path folderOf(String name) {
    return folder.resolve(
        CAPITAL.matcher(name).replaceAll("+$0").toLowerCase(Locale.ROOT) + SUFFIX);
  }

  private static String nameOf(Path stored) {
    String file = String.valueOf(stored.getFileName());
    return ESCAPED
        .matcher(file.substring(0, file.length() - SUFFIX.length()))
        .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
  }

  private static String described(String name) {
    return "the controller " + InputException.quote(name);
  }

  private void open(String name) {
    desks.put(
        name, new Desk<>(described(name), new Ledger<>(kind, folderOf(name), limits), monitor));
  }

  List<String> names() {
    return List.copyOf(desks.keySet());
  }

  /** Returns a controller's desk, or throws 404. */
  Desk<C> desk(String name) {
    Desk<C> desk = desks.get(name);
    if (desk == null) {
      throw new Problem(
          404,
          "There is no controller " + InputException.quote(name) + ".",
          Spelling.nearest(name, desks.keySet())
              .map(near -> "Did you mean '" + near + "'?")
              .orElse("Create it with PUT."));
    }
    return desk;
  }

  /**
   * Creates a controller, and returns the warnings about its definition. If that very definition
   * has created it before, it changes nothing and returns nothing.
   */
  synchronized Optional<List<String>> create(String name, ObjectNode definition) {
    if (!NAME.matcher(name).matches()) {
      throw new Problem(
          400,
          InputException.quote(name) + " cannot be a controller's name.",
          "Give up to 64 letters, digits, dots, hyphens and underscores, with a letter or digit first.");
    }
    byte[] sorted =
        Bodies.MAPPER
            .writer()
            .with(JsonNodeFeature.WRITE_PROPERTIES_SORTED)
            .writeValueAsBytes(definition);
    String fingerprint = Hashing.sha256().hashBytes(sorted).toString();
    if (desks.containsKey(name)) {
      if (desk(name).read(ledger -> ledger.store().fingerprint()).equals(fingerprint)) {
        return Optional.empty();
      }
      throw new Problem(
          409,
          "The controller '"
              + name
              + "' exists, and was made from another scenario or other options.",
          "Change it by its calls, DELETE it first, or choose another name.");
    }
    try {
      if (count.incrementAndGet() > limits.controllers()) {
        throw new Problem(
            429,
            "The server has reached its limit of " + limits.controllers() + " controllers.",
            "DELETE one, or raise the server's --max-controllers.");
      }
      return Optional.of(write(name, definition, fingerprint));
    } catch (InputException e) {
      throw Refusals.of(String.valueOf(e.getMessage()));
    } catch (IOException | SQLException e) {
      throw monitor.failed(described(name), e);
    } finally {
      tidy();
      if (!desks.containsKey(name)) {
        count.decrementAndGet();
      }
    }
  }

  private List<String> write(String name, ObjectNode definition, String fingerprint)
      throws IOException, SQLException {
    tidy();
    Path draft = Files.createDirectories(folder.resolve(UNFINISHED).resolve("store"));
    Definition<C> read = Definition.read(kind, definition, draft.resolveSibling("scenario"));
    Store.create(draft, fingerprint, Ledger.stateOf(read.controller()));
    Folders.sync(draft);
    Files.move(draft, folderOf(name), StandardCopyOption.ATOMIC_MOVE);
    try {
      Folders.syncNames(folder);
    } finally {
      open(name);
    }
    return read.warnings();
  }

  /** Removes a controller with all its decisions, once those that wait are answered. */
  synchronized void delete(String name) {
    desk(name).close().join();
    tidy();
    try {
      Files.move(folderOf(name), folder.resolve(UNFINISHED), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      open(name);
      throw monitor.failed(described(name), e);
    }
    desks.remove(name);
    count.decrementAndGet();
    try {
      Folders.syncNames(folder);
    } catch (IOException e) {
      throw monitor.failed(described(name), e);
    } finally {
      tidy();
    }
  }

  private void tidy() {
    try {
      Folders.remove(folder.resolve(UNFINISHED));
    } catch (IOException e) {
      LOG.warn("{} cannot be removed: {}", folder.resolve(UNFINISHED), e.toString());
    }
  }

  /** Closes all controllers. The results tell when each is done. */
  synchronized List<CompletableFuture<Void>> close() {
    return desks.values().stream().map(Desk::close).toList();
  }
}
