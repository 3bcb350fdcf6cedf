package dev.headroom.iptv.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LogsTest extends TraceFixture {
  /** Formats with places for the second, the path and the status. */
  private static final List<String> FORMATS =
      List.of(
          "192.0.2.1 - ann [01/Mar/2027:10:00:0%d +0100] \"GET %s HTTP/1.0\" %d 5",
          "example.org:443 ::1 - - [01/Mar/2027:10:00:0%d +0000] \"GET %s?a=\\\"b HTTP/2.0\" %d 5 \"-\" \"x, y\"",
          "[2027-03-01T10:00:0%d.310Z] \"GET %s HTTP/2\" %d - 154 0 226 100 \"192.0.2.1\"",
          "https 2027-03-01T10:00:0%d.186641Z app/lb/5 192.0.2.1:28 192.0.2.2:80 0.1 0.1 0.1 %3$d 200 0 57 \"GET https://example.org:443%2$s HTTP/1.1\"",
          "Mar  1 10:00:09 lb haproxy[14]: 192.0.2.1:33 [01/Mar/2027:10:00:0%d.655] in out/s1 1/0/3/6/9 %3$d 27 - - ---- 1/1/1/1/0 0/0 {a} \"GET %2$s HTTP/1.1\"",
          "#Fields: date time cs-method cs-uri-stem sc-status\n2027-03-01\t10:00:0%d\tGET\t%s\t%d");

  @Test
  void eachFormatGivesTimeSectionAndStatus() {
    write("classes.csv", "class,deadline", "live,0", "vod,2");
    write("reading_options.csv", "option,value", "where,demand.status!=404");
    for (String format : FORMATS) {
      write(
          "demand.log",
          format.formatted(0, "/live/1.ts", 200),
          format.formatted(2, "/vod/1.ts", 200),
          format.formatted(0, "/live/2.ts", 200),
          format.formatted(1, "/vod/2.ts", 404),
          format.formatted(1, "/health", 200),
          "restarting");
      assertThat(arrivals(0)).as(format).containsExactly(2, 0, 0);
      assertThat(arrivals(1)).as(format).containsExactly(0, 0, 1);
    }
    assertWarned("1 line with no request, the first at line 6");
    assertWarned("section names no class: 1 row");
  }

  @Test
  void jsonLinesAreRequestsOrSamples() {
    write(
        "vod.jsonl",
        "{\"ts\":1700000000,\"request\":{\"method\":\"GET\"},\"status\":200}",
        "{\"status\":404,\"request\":{\"method\":\"GET\"},\"ts\":1700000001}");
    assertThat(arrivals(0)).containsExactly(1, 1);
    write(
        "vod.jsonl",
        "{\"@timestamp\":\"2027-03-01T10:00Z\",\"count\":1234}",
        "",
        "{\"@timestamp\":\"2027-03-01T10:01Z\",\"count\":7}");
    assertThat(arrivals(0)).containsExactly(1234, 7);
    write("vod.jsonl", "// saved as a list", "[{\"time\":1},", "{\"time\":3}]");
    assertThat(arrivals(0)).containsExactly(1, 0, 1);
    write("vod.jsonl", "{\"time\":1}", "{\"time\":2,", "{\"time\":3}");
    assertRefused("vod.jsonl, line 3");
  }
}
