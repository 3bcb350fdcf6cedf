package dev.headroom.service.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GoalFlagsTest {
  private static final String METRO = "examples/metro";

  @TempDir Path folder;

  private String run(int exit, String line) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text, true);
    List<String> words = new ArrayList<>(List.of(line.split(" ")));
    words.addAll(List.of(METRO, line.startsWith("check") ? "--plan" : "--out", folder.toString()));
    assertThat(Main.ENGINE.run(out, out, words.toArray(String[]::new)))
        .as("%s", text)
        .isEqualTo(exit);
    return text.toString();
  }

  private void edit(String key, String value) throws IOException {
    Path file = folder.resolve("result.json");
    Files.writeString(
        file,
        Files.readString(file)
            .replaceFirst("\"" + key + "\" *: *[0-9.]+", "\"" + key + "\": " + value));
  }

  @Test
  void checkRecountsTheStoredClaim() throws IOException {
    assertThat(run(0, "plan --goal utilisation")).contains("peak utilisation", "utilisation bound");
    run(0, "check");
    String sound = Files.readString(folder.resolve("result.json"));
    for (String key : List.of("goal_value", "goal_bound")) {
      edit(key, "1.5");
      assertThat(run(1, "check")).contains("goal: ");
      Files.writeString(folder.resolve("result.json"), sound);
    }
  }

  @Test
  void checkHoldsThePlanOfSurviveToItsReserve() {
    run(1, "survive --max-utilisation 80%");
    run(0, "check");
    assertThat(run(1, "check --max-utilisation 10%")).contains("max-utilisation: ");
  }

  @Test
  void checkUsesTheStoredReserveUnlessToldOtherwise() throws IOException {
    assertThat(run(0, "route --max-utilisation 80%")).contains("full at 80%");
    run(0, "check");
    edit("max_utilisation", "0.1");
    assertThat(run(1, "check")).contains("max-utilisation: ");
    run(0, "check --max-utilisation 0.8");
  }

  @ParameterizedTest
  @ValueSource(strings = {"80", "0%", "101%", "NaN", "most"})
  void refusesWhatIsNoShare(String text) {
    assertThat(run(2, "plan --max-utilisation " + text)).contains("Write 80% or 0.8");
  }
}
