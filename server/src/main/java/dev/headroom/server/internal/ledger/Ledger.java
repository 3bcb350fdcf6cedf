package dev.headroom.server.internal.ledger;

import static java.util.Objects.requireNonNull;

import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.internal.access.DocumentAccess;
import dev.headroom.server.internal.controller.Call;
import dev.headroom.server.internal.controller.ControllerKind;
import dev.headroom.server.internal.controller.LiveController;
import dev.headroom.server.internal.controller.Reply;
import dev.headroom.server.internal.http.Bodies;
import dev.headroom.server.internal.http.Problem;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A controller and its store, for one thread at a time.
 *
 * <p>The store is the truth. Decisions are made in memory, and count once they are {@linkplain
 * #commit committed}. If anything goes wrong before that, the controller is {@linkplain #forget
 * forgotten} and later recovered from the store, just as after a crash.
 */
final class Ledger<C extends LiveController> {
  private static final Logger LOG = LoggerFactory.getLogger(Ledger.class);

  /**
   * A snapshot is due after so many decisions, or as many as the controller's size if that is more.
   * Fewer would shorten recovery, but pause the calls more often.
   */
  static final int SNAPSHOT_DECISIONS = 5_000;

  /**
   * It is also due at the first decision after this time, plus a millisecond for each thing held.
   * That bounds how much an algorithm unlearns in a crash when calls are few.
   */
  private static final Duration SNAPSHOT_AGE = Duration.ofSeconds(10);

  /** A call, as a client made it. */
  record Order<C>(Call<C> call, ObjectNode row, Optional<String> key, JsonBody body) {
    /** Matches the row's columns on the client's thread, so that other calls need not wait. */
    Order(Call<C> call, ObjectNode row, Optional<String> key) {
      this(call, row, key, open(call, row));
    }
  }

  /** The JSON of an answer, whether it was given before, and whether it is on disk yet. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Answer(byte[] json, boolean repeated, boolean durable) {}

  private final ControllerKind<C> kind;
  private final Path folder;
  private final Limits limits;
  private final List<Store.Entry> uncommitted = new ArrayList<>();
  private @Nullable Store store;
  private @Nullable C controller;
  private long sequence;
  private long snapshotSequence;
  private long snapshotNanos;
  private boolean changedWhole;

  Ledger(ControllerKind<C> kind, Path folder, Limits limits) {
    this.kind = kind;
    this.folder = folder;
    this.limits = limits;
  }

  Store store() throws SQLException {
    if (store == null) {
      store = Store.open(folder);
    }
    return store;
  }

  /** Returns the controller, which it recovers if need be. */
  C controller() throws SQLException {
    if (controller == null) {
      try {
        Store.Recovered found = store().recover();
        controller = resume(kind, found.state());
        sequence = found.sequence();
        snapshotSequence = found.snapshotSequence();
      } catch (RuntimeException unsound) {
        throw new SQLException(unsound.getMessage(), unsound);
      }
      snapshotNanos = System.nanoTime();
      LOG.debug("recovered {} at {}, from a snapshot at {}", folder, sequence, snapshotSequence);
    }
    return controller;
  }

  static <C extends LiveController> C resume(ControllerKind<C> kind, JsonNode state) {
    return kind.resume()
        .apply(DocumentAccess.INSTANCE.parseJson(JsonBody.origin("state"), state.toString()));
  }

  static byte[] stateOf(LiveController controller) {
    return Bodies.MAPPER.writeValueAsBytes(Trees.object(controller.state()));
  }

  /**
   * Makes a call, or finds the answer that its key already has.
   *
   * @throws Problem if the call is refused, which changes nothing
   */
  Answer answer(Order<C> order) throws SQLException {
    if (order.key().isPresent()) {
      for (Store.Entry entry : uncommitted) {
        if (entry.key().equals(order.key())) {
          return new Answer(requireSame(order, entry.answer()), true, false);
        }
      }
      Optional<byte[]> first = store().answerFor(order.key().get());
      if (first.isPresent()) {
        return new Answer(requireSame(order, first.get()), true, true);
      }
    }
    return new Answer(decide(order), false, false);
  }

  private static byte[] requireSame(Order<?> order, byte[] answer) {
    JsonNode first = Bodies.MAPPER.readTree(answer);
    if (!first.path("call").asString().equals(order.call().name())
        || !first.path("row").equals(Bodies.MAPPER.readTree(order.row().toString()))) {
      throw new Problem(
          422,
          "This Idempotency-Key belongs to decision "
              + first.path("sequence")
              + ", which had another call or body.",
          "Give each new call a new key.");
    }
    return answer;
  }

  private byte[] decide(Order<C> order) throws SQLException {
    Call<C> call = order.call();
    C live = controller();
    if (call.effect() == Call.Effect.GROWS && live.size() >= limits.size()) {
      throw new Problem(
          429,
          "The controller has reached its limit of " + limits.size() + " entries.",
          "Release some, or raise the server's --max-entries.");
    }
    JsonBody body = order.body();
    Reply reply = act(call, live, body);
    if (call.effect() != Call.Effect.READS) {
      sequence++;
    }
    ObjectNode json = Bodies.MAPPER.createObjectNode().put("sequence", sequence);
    json.put("call", call.name()).setAll(Trees.object(reply.answer()));
    json.set("row", order.row());
    List<String> warnings = body.warnings();
    if (!warnings.isEmpty()) {
      json.set("warnings", Trees.of(warnings));
    }
    byte[] answer = Bodies.MAPPER.writeValueAsBytes(json);
    if (call.effect() != Call.Effect.READS) {
      byte[] edits = Bodies.MAPPER.writeValueAsBytes(Trees.of(reply.change().stored()));
      uncommitted.add(new Store.Entry(sequence, order.key(), answer, edits));
      changedWhole |= reply.change().isWhole();
    }
    return answer;
  }

  private static JsonBody open(Call<?> call, ObjectNode row) {
    try {
      return new JsonBody(row, call.forms(), call.nested());
    } catch (InputException e) {
      throw Refusals.of(requireNonNull(e.getMessage()));
    }
  }

  private Reply act(Call<C> call, C live, JsonBody body) {
    try {
      return call.action().apply(live, body);
    } catch (InputException e) {
      throw Refusals.of(requireNonNull(e.getMessage()));
    } catch (InvalidProblemException e) {
      throw Refusals.of(JsonBody.origin(body.form()) + ", line 1: " + e.getMessage());
    }
  }

  /** Puts the decisions made since the last commit on disk, and returns their number. */
  int commit() throws SQLException {
    int count = uncommitted.size();
    if (count > 0) {
      write(changedWhole || isSnapshotDue());
    }
    return count;
  }

  private boolean isSnapshotDue() throws SQLException {
    int size = controller().size();
    return sequence - snapshotSequence >= Math.max(SNAPSHOT_DECISIONS, size)
        || System.nanoTime() - snapshotNanos > SNAPSHOT_AGE.plusMillis(size).toNanos();
  }

  private void write(boolean withSnapshot) throws SQLException {
    store().append(uncommitted, withSnapshot ? stateOf(controller()) : null, limits.keep());
    uncommitted.clear();
    if (withSnapshot) {
      changedWhole = false;
      snapshotSequence = sequence;
      snapshotNanos = System.nanoTime();
    }
  }

  /** Drops all that is not on disk. */
  void forget() {
    controller = null;
    uncommitted.clear();
    changedWhole = false;
  }

  /** Closes the store, after a last snapshot that keeps what the algorithm has learnt. */
  void close() throws SQLException {
    try (Store open = store) {
      if (open != null && controller != null && sequence > snapshotSequence) {
        write(true);
      }
    } finally {
      store = null;
      forget();
    }
  }
}
