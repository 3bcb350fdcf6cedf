package dev.headroom.server.internal.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.headroom.server.internal.controller.Call;
import dev.headroom.server.internal.http.Bodies;
import dev.headroom.server.internal.http.Problem;
import dev.headroom.server.internal.ledger.Ledger.Answer;
import dev.headroom.server.internal.ledger.Ledger.Order;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class LedgerTest {
  private static final Limits LIMITS = new Limits(1, 200, Duration.ofDays(1), 1 << 20);

  private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
  private final Monitor monitor = new Monitor(meters);
  private final CountDownLatch gate = new CountDownLatch(1);
  @TempDir private Path folder;
  private Desk<Shelf> desk;

  @BeforeEach
  void create() throws SQLException {
    Store.create(folder, "", Ledger.stateOf(new Shelf()));
    desk = new Desk<>("the shelf", ledger(LIMITS), monitor);
  }

  @AfterEach
  void close() {
    gate.countDown();
    desk.close().join();
  }

  private Ledger<Shelf> ledger(Limits limits) {
    return new Ledger<>(Shelf.KIND, folder, limits);
  }

  private static Order<Shelf> order(Call<Shelf> call, String thing) {
    return new Order<>(
        call,
        Bodies.MAPPER.createObjectNode().put("thing", thing),
        Optional.of(call.name() + thing));
  }

  private Answer put(String thing) {
    return desk.call(order(Shelf.PUT, thing));
  }

  private List<Map<String, String>> held() {
    return desk.read(ledger -> List.copyOf(ledger.controller().things));
  }

  /** Returns what a process would find that started now. */
  private List<Map<String, String>> recovered() throws SQLException {
    Ledger<Shelf> other = ledger(LIMITS);
    try (Store unused = other.store()) {
      return other.controller().things;
    }
  }

  private void sql(String statement) {
    desk.read(
        ledger -> {
          ledger.store().execute(statement);
          return true;
        });
  }

  private static int statusOf(ThrowingCallable call) {
    return catchThrowableOfType(Problem.class, call).status();
  }

  /** Starts a thread, and returns once it waits at the desk. */
  private static <T> FutureTask<T> queued(Supplier<T> call) {
    FutureTask<T> task = new FutureTask<>(call::get);
    Thread thread = new Thread(task);
    thread.start();
    while (thread.getState() != Thread.State.WAITING && !task.isDone()) {
      Thread.onSpinWait();
    }
    return task;
  }

  private void blockTheDesk() {
    CountDownLatch entered = new CountDownLatch(1);
    FutureTask<Boolean> unused =
        queued(
            () ->
                desk.read(
                    ledger -> {
                      entered.countDown();
                      Uninterruptibles.awaitUninterruptibly(gate);
                      return true;
                    }));
    Uninterruptibles.awaitUninterruptibly(entered);
  }

  @Test
  void recoveryRestoresWhatWasAnsweredAndDecidesNothingAgain() throws SQLException {
    List.of("a", "b", "c", "thing", "\ud800", "d").forEach(this::put);
    desk.call(order(Shelf.TAKE, "b"));
    assertThat(recovered()).hasSize(5).isEqualTo(held());
  }

  @Test
  void aKeyGetsItsFirstAnswerWithinAGroupAndAfterARestart() throws SQLException {
    Ledger<Shelf> first = ledger(LIMITS);
    byte[] answer = first.answer(order(Shelf.PUT, "a")).json();
    assertThat(first.answer(order(Shelf.PUT, "a")).json()).isEqualTo(answer);
    assertThat(first.commit()).isEqualTo(1);
    first.store().close();
    assertThat(put("a").json()).isEqualTo(answer);
    Order<Shelf> other = order(Shelf.PUT, "b");
    assertThat(statusOf(() -> desk.call(new Order<>(Shelf.PUT, other.row(), Optional.of("puta")))))
        .isEqualTo(422);
    assertThat(recovered()).hasSize(1);
  }

  @Test
  void callsThatWaitShareCommitsAndTooManyAreRefused() throws Exception {
    blockTheDesk();
    List<FutureTask<Answer>> waiting = new ArrayList<>();
    for (int i = 1; i < Desk.MOST_WAITING; i++) {
      String thing = "t" + i;
      waiting.add(queued(() -> put(thing)));
    }
    assertThat(statusOf(() -> put("one too many"))).isEqualTo(429);
    gate.countDown();
    for (FutureTask<Answer> each : waiting) {
      each.get();
    }
    assertThat(recovered()).hasSize(waiting.size());
    assertThat(meters.counter("headroom.decisions").count()).isEqualTo(waiting.size());
    assertThat(meters.counter("headroom.commits").count()).isLessThan(waiting.size());
  }

  @Test
  void aBugInACallChangesNothing() {
    put("a");
    List<Map<String, String>> before = held();
    assertThat(statusOf(() -> desk.call(order(Shelf.TOPPLE, "a")))).isEqualTo(500);
    assertThat(held()).isEqualTo(before);
    assertThat(Bodies.MAPPER.readTree(put("b").json()).path("sequence").asLong()).isEqualTo(2);
  }

  @Test
  void aFullDiskRefusesCallsAndHarmsNothing() throws SQLException {
    byte[] first = put("a").json();
    List<Map<String, String>> before = held();
    sql("PRAGMA max_page_count = 1");
    Order<Shelf> large = order(Shelf.PUT, "b");
    large.row().put("note", "x".repeat(20_000));
    assertThat(statusOf(() -> desk.call(large))).isEqualTo(507);
    assertThat(monitor.trouble()).isPresent();
    assertThat(held()).isEqualTo(before).isEqualTo(recovered());
    assertThat(put("a").json()).isEqualTo(first);

    sql("PRAGMA max_page_count = 1000");
    assertThat(Bodies.MAPPER.readTree(desk.call(large).json()).path("sequence").asLong())
        .isEqualTo(2);
    assertThat(monitor.trouble()).isEmpty();
    assertThat(recovered()).hasSize(2).isEqualTo(held());
  }

  @Test
  void aFullControllerRefusesOnlyWhatWouldGrowIt() throws SQLException {
    Ledger<Shelf> small = ledger(new Limits(1, 1, LIMITS.keep(), LIMITS.body()));
    small.answer(order(Shelf.PUT, "a"));
    assertThat(statusOf(() -> small.answer(order(Shelf.PUT, "b")))).isEqualTo(429);
    small.answer(order(Shelf.TAKE, "a"));
    small.answer(order(Shelf.PUT, "b"));
    assertThat(small.commit()).isEqualTo(3);
    small.close();
  }

  @Test
  void oldDecisionsGoWithTheirKeysButNotWithWhatTheyHold() throws SQLException {
    List.of("a", "b", "c").forEach(this::put);
    sql("UPDATE decisions SET millis = 0 WHERE sequence <> 2");
    put("d");
    assertThat(desk.<Long>read(ledger -> ledger.store().lastExpired())).isEqualTo(1);
    assertThat(desk.<Optional<byte[]>>read(ledger -> ledger.store().answerFor("puta"))).isEmpty();
    assertThat(put("c").repeated()).isTrue();
    assertThat(recovered()).hasSize(4).isEqualTo(held());
  }

  @Test
  void snapshotsBoundTheChangesToReplay() throws SQLException {
    Ledger<Shelf> ledger = ledger(LIMITS);
    Order<Shelf> take = new Order<>(Shelf.TAKE, order(Shelf.TAKE, "x").row(), Optional.empty());
    ledger.answer(order(Shelf.PUT, "a"));
    for (int i = 1; i < Ledger.SNAPSHOT_DECISIONS; i++) {
      ledger.answer(take);
    }
    ledger.commit();
    assertThat(ledger.store().recover().snapshotSequence()).isEqualTo(Ledger.SNAPSHOT_DECISIONS);
    ledger.answer(order(Shelf.PUT, "b"));
    ledger.commit();
    assertThat(recovered()).hasSize(2).isEqualTo(ledger.controller().things);
    ledger.close();
  }

  @Test
  void aStoreThatIsLaterOrDamagedIsRefused() throws Exception {
    List.of("a", "b", "c").forEach(this::put);
    sql("UPDATE snapshot SET sequence = 0");
    sql("DELETE FROM changes WHERE sequence = 2");
    assertThatThrownBy(this::recovered).hasMessageContaining("is missing");
    sql("PRAGMA user_version = " + (Store.FORMAT + 1));
    assertThatThrownBy(this::recovered).isInstanceOf(Store.LaterFormat.class);
    Path empty = Files.createDirectory(folder.resolve("empty"));
    assertThatThrownBy(() -> Store.open(empty)).hasMessage("ledger.db is missing");
    assertThat(empty).isEmptyDirectory();
  }
}
