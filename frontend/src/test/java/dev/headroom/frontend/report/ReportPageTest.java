package dev.headroom.frontend.report;

import static dev.headroom.frontend.table.OutputTable.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.hash.Hashing;
import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Status;
import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.table.OutputTable;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ReportPageTest {
  private static Page claiming(double objective, double bound) {
    Outcome outcome = new Outcome("search", Status.FEASIBLE, objective, bound, Duration.ZERO);
    return Page.of(outcome, "text", new Report());
  }

  private static OutputTable reasons(List<String> reasons) {
    return OutputTable.of("left_out", List.of("reason"), reasons, reason -> row(reason));
  }

  private static BarChart oneBar(String title, double value) {
    return BarChart.of(title, List.of("a"), Axis.number("")).bars("bar", new double[] {value});
  }

  @Test
  void showsObjectiveBoundAndGap() {
    Page page = claiming(1900, 2000);
    assertThat(page.between("id=\"objective\">", "<")).isEqualTo("1,900");
    assertThat(page.between("id=\"bound\">", "<")).isEqualTo("2,000");
    assertThat(page.between("id=\"gap\">", "<")).isEqualTo("5%");
  }

  @Test
  void showsNothingThatIsNotClaimed() {
    assertThat(claiming(3, Double.NaN).html())
        .contains("id=\"objective\"")
        .doesNotContain("id=\"bound\"", "id=\"gap\"");
    assertThat(claiming(Double.NaN, 3).html()).doesNotContain("id=\"objective\"", "id=\"gap\"");
  }

  @Test
  void onlyAClosedGapReadsAsZero() {
    assertThat(claiming(7, 7).between("id=\"gap\">", "<")).isEqualTo("0%");
    assertThat(claiming(999_999, 1e6).between("id=\"gap\">", "<")).isEqualTo("0.0001%");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "0;0",
        "-123456;-123,456",
        "1799168521;1,799,168,521",
        "1234567.89;1,234,568",
        "1200;1,200",
        "0.99213456;0.992135",
        "1.5e300;1.5E+300"
      })
  void numbersKeepTheirWholeDigits(double number, String text) {
    assertThat(Words.number(number)).isEqualTo(text);
  }

  @Test
  void partsComeInTheOrderOfTheirUrgency() {
    OutputTable table = reasons(List.of("full"));
    Report report =
        new Report()
            .table(table)
            .chart(oneBar("Bars", 1))
            .input("Files", table)
            .remedies(Ranking.of("Steps").add("Buy", 1, ""))
            .leftOut("Refused", table);
    assertThat(Page.of(report).markup())
        .containsSubsequence(
            "<h1>",
            "Refused, by reason",
            "Buy",
            "\"figures\"",
            "\"notes\"",
            "Bars",
            "Refused <",
            "Left out <",
            "Files <");
  }

  @Test
  void countsReasonsByTheirKind() {
    List<String> reasons = List.of("late: by 1:30", "full", "late: by 2:00");
    assertThat(Page.of(new Report().leftOut("Refused", reasons(reasons))).markup())
        .containsSubsequence("<b>2</b>", "<span>late</span>", "<b>1</b>", "<span>full</span>");
  }

  @Test
  void rareReasonsAreAddedUp() {
    List<String> reasons = new ArrayList<>(List.of("full", "full"));
    IntStream.range(0, 20).forEach(i -> reasons.add("reason " + i));
    assertThat(Page.of(new Report().leftOut("Refused", reasons(reasons))).markup())
        .containsSubsequence("<b>15</b>", "15 others");
  }

  @Test
  void aReportsOwnObstaclesAreRankedInPlaceOfItsReasons() {
    Ranking teams = Ranking.of("Teams").add("few", 2, "").add("none", 0, "").add("many", 111, "");
    Report report = new Report().leftOut("Refused", reasons(List.of("full"))).obstacles(teams);
    assertThat(Page.of(report).between("id=\"obstacles\"", "</section>"))
        .containsSubsequence("<b>111</b>", "many", "<b>2</b>", "few")
        .doesNotContain("none");
    assertThat(Page.of(report).html()).doesNotContain("by reason", "id=\"remedies\"");
  }

  @Test
  void aChartWithNothingToSeeIsLeftOut() {
    Instant start = Instant.EPOCH;
    Report report =
        new Report()
            .chart(oneBar("Zero", 0))
            .chart(oneBar("Missing", Double.NaN))
            .chart(
                LineChart.of("Flat", Axis.number(""), Axis.number(""))
                    .steps(Series.evenly("", 0, 1, new int[9])))
            .chart(GanttChart.of("Lanes", ZoneOffset.UTC, start, start.plusSeconds(9)).lane("idle"))
            .chart(NetworkChart.of("Network"));
    assertThat(Page.of(report).html()).doesNotContain("<h2>Pictures", "<h3>");
  }

  @Test
  void aShareReadsAsAPercentage() {
    Outcome outcome = new Outcome("search", Status.FEASIBLE, 0.984536, 1, Duration.ZERO);
    Page page = Page.of(outcome, "text", new Report().objectiveAsShare());
    assertThat(page.between("id=\"objective\">", "<")).isEqualTo("98.5%");
    assertThat(page.between("id=\"bound\">", "<")).isEqualTo("100%");
  }

  @ParameterizedTest
  @CsvSource({
    "0,0%",
    "0.0000123,0.0012%",
    "0.5,50%",
    "0.99996,99.996%",
    "1,100%",
    "1.0001,100.01%",
    "-0.25,-25%"
  })
  void onlyNothingAndTheWholeReadAsSuch(double share, String text) {
    assertThat(Words.percent(share)).isEqualTo(text);
  }

  @Test
  void aTimeKeepsItsSeconds() {
    assertThat(Words.time(Instant.parse("2027-01-04T20:00:10Z").atZone(ZoneOffset.UTC)))
        .isEqualTo("Mon 4 Jan 2027, 20:00:10 UTC");
  }

  @Test
  void cellsKeepTheirKind() {
    OutputTable table =
        OutputTable.of(
            "cells",
            List.of("a", "b", "c", "d", "e"),
            List.of(0),
            unused -> row(2.5, "007", Optional.empty(), Status.OPTIMAL, Double.NaN));
    assertThat(Page.of(new Report().table(table)).data(0).get("rows").toString())
        .isEqualTo("[[2.5,\"007\",\"\",\"optimal\",null]]");
  }

  @Test
  void anyTextReadsBackAndOpensNoElement() {
    List<String> pieces =
        List.of(
            "</script>", "<!--", "<b>", "\"", "'", "\\", "&amp;", "\n", "\0", "é", "😀", "\ud800");
    long elements = Page.of(pageOf("x")).html().chars().filter(c -> c == '<').count();
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      StringBuilder text = new StringBuilder();
      random.ints(6, 0, pieces.size()).forEach(piece -> text.append(pieces.get(piece)));
      Page page = Page.of(Outcome.unclaimed(), text.toString(), pageOf(text.toString()));
      assertThat(page.data(0).at("/rows/0/0").asString()).isEqualTo(text.toString());
      assertThat(page.html().chars().filter(c -> c == '<').count()).isEqualTo(elements);
      assertThat(UTF_8.newEncoder().canEncode(page.html())).isTrue();
    }
  }

  private static Report pageOf(String text) {
    return new Report().leftOut(text, reasons(List.of(text, text)));
  }

  @Test
  void policyNamesTheHashOfEachScript() {
    Page page = Page.of(new Report().chart(oneBar("Bars", 1)));
    List<String> parts = Splitter.on("<script>").splitToList(page.html());
    assertThat(parts).hasSize(3);
    for (String part : parts.subList(1, 3)) {
      String script = part.substring(0, part.indexOf("</script>"));
      byte[] hash = Hashing.sha256().hashString(script, UTF_8).asBytes();
      assertThat(page.between("Content-Security-Policy\" content=\"", "\""))
          .startsWith("default-src 'none'")
          .contains("'sha256-" + Base64.getEncoder().encodeToString(hash) + "'");
    }
  }

  @Test
  void tooMuchOfEverythingStaysUnderTenMegabytesAndSaysSo() {
    String name = "名前<".repeat(100);
    Instant start = Instant.EPOCH;
    GanttChart gantt = GanttChart.of("Lanes", ZoneOffset.UTC, start, start.plusSeconds(9));
    NetworkChart network = NetworkChart.of("Network").node("a", 0, 0, 0).node("b", 1, 1, 0);
    for (int i = 0; i < 20_000; i++) {
      gantt.bar("lane " + i % 100, name, start, start.plusSeconds(1), "", "");
    }
    List<String> names = Collections.nCopies(1_000_000, name);
    network.routes(names, route -> Route.from(route, "a"));
    double[] values = new double[20_000];
    values[0] = 1;
    Report report =
        new Report()
            .chart(gantt)
            .chart(network)
            .chart(BarChart.of("Bars", names.subList(0, 20_000), Axis.number("")).bars("", values))
            .table(reasons(names))
            .table(reasons(List.of("small")));
    Page page = Page.of(report);
    assertThat(page.html().getBytes(UTF_8).length).isBetween(7_000_000, 10_000_000);
    assertThat(page.data(0).get("cut").asString()).contains("of 100 lanes");
    assertThat(page.data(1).get("cut").asString()).contains("of 1,000,000 routes");
    assertThat(page.data(2).get("cut").asString()).contains("from 20,000");
    JsonNode table = page.data(3);
    assertThat(table.get("cut").asString())
        .contains("first " + Words.number(table.get("rows").size()) + " of 1,000,000 rows");
    assertThat(page.data(4).has("cut")).isFalse();
  }

  @Test
  void aReasonGivesItsTimesInWordsButNotThoseInAName() {
    String reason =
        "frozen: 'at 2027-01-04T09:30Z' ends 2027-01-04T09:30:00+01:00, not 2027-13-04T09:30Z.";
    assertThat(Page.of(new Report().leftOut("Refused", reasons(List.of(reason)))).html())
        .contains(
            "at 2027-01-04T09:30Z", "ends Mon 4 Jan 2027, 09:30 +01:00, not 2027-13-04T09:30Z.");
  }
}
