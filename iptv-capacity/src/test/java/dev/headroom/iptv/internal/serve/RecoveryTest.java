package dev.headroom.iptv.internal.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.frontend.document.Json;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.iptv.ScalingController;
import dev.headroom.iptv.io.ScalingStates;
import dev.headroom.iptv.io.internal.StateJson;
import dev.headroom.iptv.model.ScalingDecision;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecoveryTest {
  /**
   * Slots of 10 min and a lag of two, saved after 40 slots of 100 requests. Never regenerate it.
   */
  private static final Path SAVED = Path.of("src/test/resources/format-1/scaling-state.json.gz");

  @Test
  void aStateOfFormatOneOpensAndGoesOn() {
    ScalingController controller = ScalingController.resume(ScalingStates.load(SAVED));
    assertThat(controller.decision())
        .extracting(ScalingDecision::slot, ScalingDecision::servers, ScalingDecision::starting)
        .containsExactly(40L, 10L, 0L);
    assertThat(controller.observe(100).servers()).isEqualTo(10);
  }

  /** The stored answers stand for another release: no sane rule would give them. */
  @Test
  void theFleetIsTheOneThatWasAnswered(@TempDir Path folder) throws IOException {
    Map<String, Object> stored = StateJson.document(ScalingStates.load(SAVED));
    stored.put("observed", List.of(slot(3, 0, 7), slot(3, 500, 0), slot(3, 70, 0)));
    assertThat(recovered(stored, folder))
        .containsAllEntriesOf(
            Map.of("slot", 43L, "servers", 3L, "starting", 570L, "start", 70L, "stop", 0L));
  }

  private static Map<String, Object> slot(int servers, int start, int stop) {
    return Map.of("arrivals", List.of(100), "servers", servers, "start", start, "stop", stop);
  }

  private static Map<String, Object> recovered(Map<String, Object> stored, Path folder)
      throws IOException {
    Path file = folder.resolve("state.json");
    try (Writer out = Files.newBufferedWriter(file)) {
      Json.write(out, stored);
    }
    return ServedController.resume(Json.read(new Inputs().open(file))).decision();
  }
}
