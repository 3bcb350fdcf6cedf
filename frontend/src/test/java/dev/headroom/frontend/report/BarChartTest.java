package dev.headroom.frontend.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class BarChartTest {
  @Test
  void thinningKeepsTheTallestPileUnderItsName() {
    List<String> names = IntStream.range(0, 70_000).mapToObj(i -> "m" + i).toList();
    double[] lower = new double[names.size()];
    double[] upper = new double[names.size()];
    Arrays.fill(lower, 10);
    lower[43_210] = 6;
    upper[43_210] = 6;
    JsonNode data =
        Page.dataOf(
            BarChart.of("Bars", names, Axis.number(""))
                .bars("a", lower)
                .bars("b", upper)
                .stacked());
    List<String> kept = data.get("categories").valueStream().map(JsonNode::asString).toList();
    assertThat(kept).hasSizeLessThanOrEqualTo(1500).contains("m43210");
    assertThat(Page.numbers(data.at("/series/1/y"))[kept.indexOf("m43210")]).isEqualTo(6);
  }

  @Test
  void refusesValuesThatDoNotMatchTheCategories() {
    BarChart chart = BarChart.of("Bars", List.of("a"), Axis.number(""));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> chart.bars("ours", new double[2]))
        .withMessage("ours has 2 values for 1 categories");
  }
}
