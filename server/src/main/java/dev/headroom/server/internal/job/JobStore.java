package dev.headroom.server.internal.job;

import dev.headroom.frontend.input.InputException;
import dev.headroom.server.internal.job.Job.Ending;
import dev.headroom.server.internal.job.Job.State;
import dev.headroom.server.internal.store.Sqlite;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The table of jobs in SQLite. Each change is on disk when its method returns. */
final class JobStore implements Closeable {
  private static final int FORMAT = 1;

  private final Connection database;

  /** Opens the store. Jobs that were running when the last server ended wait again. */
  JobStore(Path file) throws SQLException, IOException {
    database = Sqlite.open(file);
    try (Statement statement = database.createStatement()) {
      long format = count("PRAGMA user_version");
      if (format > FORMAT) {
        throw new InputException(
            file
                + ": this version reads formats up to "
                + FORMAT
                + ", not "
                + format
                + ". Upgrade Headroom.");
      } else if (format < FORMAT) {
        statement.executeUpdate(
            """
            BEGIN;
            CREATE TABLE jobs (
              number INTEGER PRIMARY KEY AUTOINCREMENT, id TEXT NOT NULL UNIQUE,
              engine TEXT NOT NULL, verb TEXT NOT NULL, state TEXT NOT NULL, created TEXT NOT NULL,
              started TEXT, finished TEXT, exit_code INTEGER, error TEXT);
            CREATE INDEX jobs_by_state ON jobs (state, number);
            PRAGMA user_version = 1;
            COMMIT;
            """);
      }
      update("UPDATE jobs SET state = 'QUEUED', started = NULL WHERE state = 'RUNNING'");
    } catch (SQLException | IOException | RuntimeException e) {
      database.close();
      throw e;
    }
  }

  void add(String id, String engine, String verb) throws IOException {
    update(
        "INSERT INTO jobs (id, engine, verb, state, created) VALUES (?, ?, ?, 'QUEUED', ?)",
        id,
        engine,
        verb,
        now());
  }

  void start(String id) throws IOException {
    update("UPDATE jobs SET state = 'RUNNING', started = ? WHERE id = ?", now(), id);
  }

  /** Records a job's end, unless it has one. */
  void end(String id, Ending ending) throws IOException {
    update(
        "UPDATE jobs SET state = ?, finished = ?, exit_code = ?, error = ? WHERE id = ? AND finished IS NULL",
        ending.state().name(),
        now(),
        ending.exitCode(),
        ending.error(),
        id);
  }

  void remove(String id) throws IOException {
    update("DELETE FROM jobs WHERE id = ?", id);
  }

  Optional<Job> find(String id) throws IOException {
    return select("id = ?", id).stream().findFirst();
  }

  Optional<Job> longestWaiting() throws IOException {
    return select("state = 'QUEUED' ORDER BY number LIMIT 1").stream().findFirst();
  }

  /** Returns the newest jobs with a number below this one, in one state or in any. */
  List<Job> page(long below, @Nullable State state, int limit) throws IOException {
    return select(
        "number < ? AND state = coalesce(?, state) ORDER BY number DESC LIMIT ?",
        below,
        state == null ? null : state.name(),
        limit);
  }

  List<Job> endedBefore(Instant moment) throws IOException {
    return select("unixepoch(finished, 'subsec') < ?", moment.toEpochMilli() / 1e3);
  }

  long count(State state) throws IOException {
    return count("SELECT count(*) FROM jobs WHERE state = ?", state.name());
  }

  private synchronized long count(String sql, Object... values) throws IOException {
    try (PreparedStatement statement = prepare(sql, values);
        ResultSet row = statement.executeQuery()) {
      return row.next() ? row.getLong(1) : 0;
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private synchronized List<Job> select(String condition, @Nullable Object... values)
      throws IOException {
    try (PreparedStatement statement = prepare("SELECT * FROM jobs WHERE " + condition, values);
        ResultSet row = statement.executeQuery()) {
      List<Job> jobs = new ArrayList<>();
      while (row.next()) {
        jobs.add(
            new Job(
                row.getLong("number"),
                row.getString("id"),
                row.getString("engine"),
                row.getString("verb"),
                State.valueOf(row.getString("state")),
                Instant.parse(row.getString("created")),
                moment(row.getString("started")),
                moment(row.getString("finished")),
                row.getInt("exit_code"),
                row.getString("error")));
      }
      return jobs;
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private synchronized void update(String sql, @Nullable Object... values) throws IOException {
    try (PreparedStatement statement = prepare(sql, values)) {
      statement.executeUpdate();
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private PreparedStatement prepare(String sql, @Nullable Object... values) throws SQLException {
    PreparedStatement statement = database.prepareStatement(sql);
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  private static String now() {
    return Instant.ofEpochMilli(System.currentTimeMillis()).toString();
  }

  private static @Nullable Instant moment(@Nullable String text) {
    return text == null ? null : Instant.parse(text);
  }

  @Override
  public synchronized void close() throws IOException {
    try {
      database.close();
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
