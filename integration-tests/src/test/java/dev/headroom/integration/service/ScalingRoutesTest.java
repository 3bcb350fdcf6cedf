package dev.headroom.integration.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.iptv.ScalingController;
import dev.headroom.iptv.model.ScalingDecision;
import dev.headroom.iptv.model.ScalingOptions;
import dev.headroom.iptv.model.ScalingOptions.Deadline;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The served scaling controller, beside the library's. */
class ScalingRoutesTest {
  private static final String IPTV = "iptv-capacity";
  private static final long GAP = ScalingController.GAP;

  private final ScalingController twin =
      ScalingController.of(
          ScalingOptions.of(
                  Duration.ofMinutes(10),
                  1.5,
                  List.of(new Deadline("live", 0), new Deadline("on demand", 3)))
              .withStartLag(2)
              .withLate(0.002));

  private static void agrees(Client.Reply reply, ScalingDecision decision) {
    JsonNode answer = reply.is(200);
    assertThat(
            List.of("slot", "servers", "starting", "start", "stop").stream()
                .map(name -> answer.get(name).asLong()))
        .containsExactly(
            decision.slot(),
            decision.servers(),
            decision.starting(),
            decision.start(),
            decision.stop());
    assertThat(answer.get("expected").asDouble()).isEqualTo(decision.expected());
  }

  @Test
  void itDecidesAsTheLibraryDoesAlsoAfterACrash(@TempDir Path first, @TempDir Path second)
      throws IOException {
    try (Client client = Client.start(first)) {
      Remote live = new Remote(client, IPTV, "web");
      String classes = "'classes': [['class', 'deadline'], ['live', 0], ['on demand', '30min']]";
      assertThat(live.put(classes, "").is(400).toString()).contains("slot");
      live.put(
              classes,
              "'slot': '10min', 'server-rate': '9/h', 'start-lag': '20min', 'late': '0.2%'")
          .is(201);
      twin.observe(10, 20);
      twin.observe(GAP, GAP);
      agrees(
          live.call(
              "observe", "'slots': [{'arrivals': [10, 20]}, {'slot': 2, 'arrivals': [12, null]}]"),
          twin.observe(12, GAP));
      agrees(live.call("takeOver", "'running': 7"), twin.takeOver(7));
      twin.correct(5, 0, 9);
      agrees(live.call("correct", "'ready': 5, 'waiting': [0, 9]"), twin.decision());
      for (String bad :
          List.of(
              "",
              "'arrivals': 3",
              "'arrivals': [1, -1]",
              "'arrivals': [1, 0.5]",
              "'arrivals': {'live': 1, 'vod': 2}",
              "'slot': 2, 'arrivals': [1, 1]")) {
        live.call("observe", bad).is(400);
      }
      agrees(live.call("observe", "'arrivals': 'gap'"), twin.observe(GAP, GAP));
      for (int slot = 0; slot < 5; slot++) {
        agrees(
            live.call("observe", "'arrivals': {'on demand': 8, 'live': " + 9 * slot + "}"),
            twin.observe(9L * slot, 8));
      }
      ControllerRecoveryTest.copy(
          ControllerRecoveryTest.folder(first, IPTV, "web"),
          ControllerRecoveryTest.folder(second, IPTV, "web"));
    }
    try (Client client = Client.start(second)) {
      Remote recovered = new Remote(client, IPTV, "web");
      assertThat(recovered.show().get("slot").asLong()).isEqualTo(9);
      agrees(recovered.call("observe", "'arrivals': [30, 30]"), twin.observe(30, 30));
    }
  }
}
