package dev.headroom.frontend.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;

class GanttChartTest {
  private static Instant at(int second) {
    return Instant.ofEpochSecond(1000 + second);
  }

  @Test
  void lanesShareEqualShadesAndRepeatedWords() {
    GanttChart chart =
        GanttChart.of("Lanes", ZoneOffset.UTC, at(0), at(100))
            .open("a", "night", at(0), at(50))
            .open("b", "night", at(0), at(50))
            .open("b", "after the end", at(100), at(150))
            .bar("a", "first", at(10), at(30), "red", "")
            .bar("b", "second", at(30), at(35), "red", "");
    assertThat(Page.dataOf(chart).get("lanes").toString().replace('"', '\''))
        .isEqualTo("[['a',[0,50,0,'night'],[10,20,'first','red','']],['b',0,[30,5,'second',1,2]]]");
  }
}
