package dev.headroom.server.internal.ledger;

import dev.headroom.server.internal.http.Bodies;
import dev.headroom.server.internal.store.Sqlite;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConnection;
import org.sqlite.core.CoreStatement;
import tools.jackson.databind.JsonNode;

/**
 * One controller's SQLite file: a snapshot, the changes since, and the answers with their keys. It
 * serves one thread at a time. Documents are JSON in UTF-8.
 */
final class Store implements AutoCloseable {
  /** Covers the tables and the edits. The engine's state has a format number of its own. */
  static final int FORMAT = 1;

  static final String FILE = "ledger.db";

  private static final List<String> SCHEMA =
      List.of(
          "CREATE TABLE origin (fingerprint TEXT NOT NULL)",
          "CREATE TABLE snapshot (sequence INTEGER NOT NULL, state BLOB NOT NULL)",
          "CREATE TABLE changes (sequence INTEGER PRIMARY KEY, edits BLOB NOT NULL)",
          "CREATE TABLE decisions (sequence INTEGER PRIMARY KEY, millis INTEGER NOT NULL,"
              + " key TEXT, answer BLOB NOT NULL)",
          "CREATE UNIQUE INDEX keys ON decisions (key) WHERE key IS NOT NULL",
          "PRAGMA user_version = " + FORMAT);

  /**
   * For each decision that is added, up to so many expired ones go. More would clear a backlog
   * sooner, but delay the answers.
   */
  private static final int EXPIRED_PER_DECISION = 4;

  /** A page of decisions ends once it has so many bytes, whatever count was asked for. */
  private static final int PAGE_BYTES = 4 << 20;

  /**
   * The log is copied into the file when it has so many pages of 4 kB, and calls wait meanwhile.
   * Random keys touch a page each, so at SQLite's 1,000 more than one call in a hundred would wait.
   */
  private static final int CHECKPOINT_PAGES = 8_000;

  /** A decision as it is stored. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Entry(long sequence, Optional<String> key, byte[] answer, byte[] edits) {}

  /** A state, the number of its last decision, and the number of that in its snapshot. */
  record Recovered(JsonNode state, long sequence, long snapshotSequence) {}

  /** The store was written by a later release. */
  static final class LaterFormat extends SQLException {
    private static final long serialVersionUID = 1;

    LaterFormat(long format) {
      super("it has format " + format + ", and this release reads up to " + FORMAT);
    }
  }

  private interface Work {
    void run() throws SQLException;
  }

  private final Connection connection;
  private final Map<String, PreparedStatement> prepared = new HashMap<>();

  private Store(Connection connection) {
    this.connection = connection;
    // Otherwise the driver follows each insert with a query.
    ((SQLiteConnection) connection).getConnectionConfig().setGetGeneratedKeys(false);
  }

  /** Writes a new store into a folder. */
  static void create(Path folder, String fingerprint, byte[] state) throws SQLException {
    try (Store store = new Store(Sqlite.open(folder.resolve(FILE)))) {
      store.transaction(
          () -> {
            for (String statement : SCHEMA) {
              store.update(statement);
            }
            store.update("INSERT INTO origin VALUES (?)", fingerprint);
            store.update("INSERT INTO snapshot VALUES (0, ?)", (Object) state);
          });
    }
  }

  /** Opens the store in a folder, and refuses one of a later format. */
  static Store open(Path folder) throws SQLException {
    if (!Files.isRegularFile(folder.resolve(FILE))) {
      throw new SQLException(FILE + " is missing");
    }
    Store store = new Store(Sqlite.open(folder.resolve(FILE)));
    try {
      long format = store.number("PRAGMA user_version");
      if (format > FORMAT) {
        throw new LaterFormat(format);
      }
      store.execute("PRAGMA wal_autocheckpoint = " + CHECKPOINT_PAGES);
      return store;
    } catch (SQLException e) {
      store.close();
      throw e;
    }
  }

  /** Returns the fingerprint of the request that created the controller. */
  String fingerprint() throws SQLException {
    try (ResultSet found = prepare("SELECT fingerprint FROM origin").executeQuery()) {
      return found.next() ? found.getString(1) : "";
    }
  }

  /** Returns the snapshot with all later changes applied. */
  Recovered recover() throws SQLException {
    Recovery recovery;
    long snapshotSequence;
    try (ResultSet found = prepare("SELECT sequence, state FROM snapshot").executeQuery()) {
      if (!found.next()) {
        throw new SQLException("it has no snapshot");
      }
      snapshotSequence = found.getLong(1);
      recovery = new Recovery(Bodies.MAPPER.readTree(found.getBytes(2)));
    }
    long sequence = snapshotSequence;
    try (ResultSet found =
        prepare("SELECT sequence, edits FROM changes ORDER BY 1").executeQuery()) {
      while (found.next() && found.getLong(1) == sequence + 1) {
        sequence++;
        recovery.apply(Bodies.MAPPER.readTree(found.getBytes(2)));
      }
    }
    if (sequence != last()) {
      throw new SQLException("the change of decision " + (sequence + 1) + " is missing");
    }
    return new Recovered(recovery.state(), sequence, snapshotSequence);
  }

  /** Returns the number of the last decision, which never expires, or 0. */
  long last() throws SQLException {
    return number("SELECT max(sequence) FROM decisions");
  }

  /** Returns the number of the last decision that has expired, or 0. */
  long lastExpired() throws SQLException {
    return number("SELECT min(sequence) - 1 FROM decisions");
  }

  /** Returns the answer that was given under a key. */
  Optional<byte[]> answerFor(String key) throws SQLException {
    try (ResultSet found =
        prepare("SELECT answer FROM decisions WHERE key = ?", key).executeQuery()) {
      return found.next() ? Optional.of(found.getBytes(1)) : Optional.empty();
    }
  }

  /** Returns the answers that follow a sequence number, in order. */
  List<byte[]> answersAfter(long sequence, long limit) throws SQLException {
    List<byte[]> answers = new ArrayList<>();
    try (ResultSet found =
        prepare(
                "SELECT answer FROM decisions WHERE sequence > ? ORDER BY sequence LIMIT ?",
                sequence,
                limit)
            .executeQuery()) {
      for (long bytes = 0; bytes < PAGE_BYTES && found.next(); ) {
        byte[] answer = found.getBytes(1);
        answers.add(answer);
        bytes += answer.length;
      }
    }
    return answers;
  }

  /**
   * Stores decisions in one commit, all or none, and lets some go that are older than {@code keep}.
   *
   * @param state the state after the last of them, which then stands in for all changes; or null
   */
  void append(List<Entry> entries, byte @Nullable [] state, Duration keep) throws SQLException {
    long now = System.currentTimeMillis();
    transaction(
        () -> {
          expire(now - keep.toMillis(), EXPIRED_PER_DECISION * entries.size());
          for (Entry entry : entries) {
            update(
                "INSERT INTO decisions VALUES (?, ?, ?, ?)",
                entry.sequence(),
                now,
                entry.key().orElse(null),
                entry.answer());
            if (state == null) {
              update("INSERT INTO changes VALUES (?, ?)", entry.sequence(), entry.edits());
            }
          }
          if (state != null) {
            update("UPDATE snapshot SET sequence = ?, state = ?", last(), state);
            update("DELETE FROM changes");
          }
        });
  }

  /** Stops at the first decision that must stay, so that a clock set back leaves no gap. */
  private void expire(long beforeMillis, int most) throws SQLException {
    long last = 0;
    try (ResultSet found =
        prepare("SELECT sequence, millis FROM decisions ORDER BY 1 LIMIT ?", most).executeQuery()) {
      while (found.next() && found.getLong(2) < beforeMillis) {
        last = found.getLong(1);
      }
    }
    if (last > 0) {
      update("DELETE FROM decisions WHERE sequence <= ?", last);
    }
  }

  private void transaction(Work work) throws SQLException {
    update("BEGIN IMMEDIATE");
    try {
      work.run();
      update("COMMIT");
    } catch (SQLException | RuntimeException | Error e) {
      try {
        execute("ROLLBACK");
      } catch (SQLException rolledBackAlready) {
        e.addSuppressed(rolledBackAlready);
      }
      throw e;
    }
  }

  void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private void update(String sql, @Nullable Object... values) throws SQLException {
    prepare(sql, values).executeUpdate();
  }

  private long number(String sql) throws SQLException {
    try (ResultSet found = prepare(sql).executeQuery()) {
      return found.next() ? found.getLong(1) : 0;
    }
  }

  /** The driver closes a statement that has failed, so that one is prepared anew. */
  private PreparedStatement prepare(String sql, @Nullable Object... values) throws SQLException {
    PreparedStatement statement = prepared.get(sql);
    if (statement == null || ((CoreStatement) statement).pointer.isClosed()) {
      statement = connection.prepareStatement(sql);
      prepared.put(sql, statement);
    }
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
