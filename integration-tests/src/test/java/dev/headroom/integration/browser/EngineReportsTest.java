package dev.headroom.integration.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.common.solve.Outcome;
import dev.headroom.frontend.cli.StoredResult;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.integration.Engine;
import dev.headroom.integration.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each engine's report on its example is drawn, agrees with result.json, and fetches nothing. */
@ExtendWith(Chromium.class)
class EngineReportsTest {
  @ParameterizedTest
  @EnumSource
  void theExamplesReportIsSound(Engine engine, Tab tab, @TempDir Path folder) {
    Run run = engine.run(engine.mainVerb(engine.example(), folder));
    assertThat(run.exit()).as(run.err()).isZero();
    Outcome outcome = StoredResult.open(folder, engine.module, new Inputs()).outcome();
    tab.open(folder.resolve("report.html"));

    assertThat(tab.text("#status")).isEqualTo(outcome.status().label());
    assertThat(tab.text("#algorithm")).isEqualTo(outcome.algorithm());
    assertThat(number(tab, "#objective")).isCloseTo(outcome.objective(), withinPercentage(0.1));
    assertThat(number(tab, "#bound")).isCloseTo(outcome.bound(), withinPercentage(0.1));
    assertThat(number(tab, "#gap")).isCloseTo(outcome.gap(), withinPercentage(5));
    assertThat(tab.text(".about")).contains(engine.example().toString());
    tab.assertEveryChartIsDrawn();
    assertThat(tab.find("#tables td").count()).isPositive();
    tab.assertQuiet();
  }

  private static double number(Tab tab, String selector) {
    String text = tab.text(selector);
    return Double.parseDouble(text.replaceAll("[,%]", "")) / (text.endsWith("%") ? 100 : 1);
  }
}
