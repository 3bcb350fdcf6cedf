package dev.headroom.iptv.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.iptv.io.TraceOptions.Gaps;
import dev.headroom.iptv.io.TraceOptions.Values;
import dev.headroom.iptv.model.Counts;
import dev.headroom.iptv.model.Gap;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.SessionLog;
import dev.headroom.iptv.model.Viewing;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TracesTest extends TraceFixture {
  @Test
  void slotsKeepTheirNumbersInAnyOrderAndGapsAreReported() {
    write("demand.csv", "slot,vod", "14,7", "10,5", "11,");
    assertThat(arrivals(0)).containsExactly(5, 0, 0, 0, 7);
    assertThat(read().timeline().firstSlot()).isEqualTo(10);
    assertWarned("3 samples are missing, the first at slot 11");
    assertThat(read().classes().get(0).gaps()).containsExactly(new Gap(1, 3));
    options = options.withGaps(Gaps.ZERO);
    assertThat(read().classes().get(0).gaps()).isEmpty();
    options = options.withGaps(Gaps.HOLD);
    assertThat(arrivals(0)).containsExactly(5, 5, 5, 5, 7);
  }

  @Test
  void fractionsAreCarriedForward() {
    write("demand.csv", "slot,vod", "0,0.4", "1,0.4", "2,0.4", "3,0.8");
    assertThat(arrivals(0)).containsExactly(1, 0, 1, 0);
    assertWarned("running total is rounded up, to 2");
  }

  @Test
  void aGrafanaExportIsSpreadOrSummedIntoSlots() {
    write("demand.csv", "\"Time\",\"vod\"", "1725561780000,60", "1725561810000,90");
    assertThat(read().timeline().slotLength()).hasValue(Duration.ofSeconds(30));
    assertThat(read().timeline().start()).hasValue(ZonedDateTime.parse("2024-09-05T18:43Z"));
    options = options.withSlot(Duration.ofSeconds(20));
    assertThat(arrivals(0)).containsExactly(40, 50, 60);
    options = options.withSlot(Duration.ofMinutes(1)).withValues(Values.RATE);
    assertThat(arrivals(0)).containsExactly(4500);
  }

  @Test
  void aHeaderCanSayThatNumbersAreRates() {
    write("demand.csv", "time,vod (req/s)", "23:59:50,2", "00:00:00,0.5");
    assertThat(arrivals(0)).containsExactly(20, 5);
    assertWarned("requests a second");
  }

  @Test
  void samplesMayJitterAroundTheirStep() {
    write("demand.csv", "time,vod", "1700000000.00,1", "1700000014.98,2", "1700000030.01,3");
    assertThat(arrivals(0)).containsExactly(1, 2, 3);
    write("demand.csv", "time,vod", "0,1", "10,2", "25,3");
    assertRefused("not evenly spaced", "--slot");
  }

  @Test
  void logsAreBinnedFromOneFileOrOneForEachClass() {
    write("classes.csv", "class,deadline,lead", "live,0,", "vod,2.5s,1s");
    write(
        "demand.csv",
        "timestamp,class",
        "2027-01-04T20:00:02.9Z,vod",
        "2027-01-04T20:00:00.5Z,live",
        "2027-01-04T20:00:02.1Z,vod");
    List<RequestClass> expected =
        List.of(
            RequestClass.of("live", 0, Counts.of(1, 0, 0)),
            RequestClass.of("vod", 2, Counts.of(0, 0, 2)).withLead(1));
    assertThat(read().classes()).isEqualTo(expected);
    assertWarned("2.5s is rounded down to 2 slots");
    write("live.csv", "TIMESTAMP,user", "2027-01-04T21:00:00.5+01:00,17");
    write("vod.csv", "time,requests", "2027-01-04T20:00:01Z,0", "2027-01-04T20:00:02Z,2");
    assertThat(read().classes())
        .containsExactly(expected.get(0), expected.get(1).withGaps(List.of(new Gap(0, 0))));
  }

  @Test
  void aShuffledLogGivesTheCountsThatItWasMadeFrom() {
    Random random = new Random(1);
    for (int trial = 0; trial < 30; trial++) {
      long[] counts = random.longs(2 + random.nextInt(20), 0, 4).toArray();
      counts[0] = counts[counts.length - 1] = 2;
      int millis = 250 << random.nextInt(4);
      List<String> rows = new ArrayList<>();
      for (int slot = 0; slot < counts.length; slot++) {
        for (int request = 0; request < counts[slot]; request++) {
          rows.add(
              Long.toString(1_700_000_000_000L + (long) slot * millis + random.nextInt(millis)));
        }
      }
      Collections.shuffle(rows, random);
      write("demand.csv", "time", String.join("\n", rows));
      options = options.withSlot(Duration.ofMillis(millis));
      assertThat(arrivals(0)).isEqualTo(counts);
    }
  }

  @Test
  void theRepeatedHourOfSummerTimeIsToldApartByOrder() {
    for (int minutes : new int[] {60, 30, 15, 1}) {
      ZonedDateTime start = ZonedDateTime.parse("2026-10-25T01:00+02:00[Europe/Berlin]");
      Counts counts = Counts.generate(4 * 60 / minutes, slot -> slot + 1);
      List<String> rows = new ArrayList<>();
      for (int slot = 0; slot < counts.size(); slot++) {
        rows.add(
            start.plusMinutes((long) slot * minutes).toLocalDateTime() + "," + counts.get(slot));
      }
      write("demand.csv", "time,vod", String.join("\n", rows));
      Inputs zoneless = new Inputs();
      zoneless.onWarning(warning -> {});
      assertThatThrownBy(() -> CapacityTables.readProblem(Scenario.open(folder, zoneless)))
          .hasMessageContaining("--zone");
      inputs.setZone(ZoneId.of("Europe/Berlin"));
      assertThat(arrivals(0)).isEqualTo(counts.toArray());
      Collections.reverse(rows);
      write("demand.csv", "time,vod", String.join("\n", rows));
      assertThat(arrivals(0)).isEqualTo(counts.toArray());
    }
    assertWarned("occurs twice in Europe/Berlin");
  }

  @Test
  void prometheusSeriesAreMatchedByLabelAndReadByName() {
    write("classes.csv", "class,deadline", "live,0", "vod,20s");
    writeReply(
        "{'metric':{'kind':'live'},'values':[[1700000000,'0.5'],[1700000010,'NaN'],[1700000020,'1']]}",
        "{'metric':{'__name__':'requests_total','kind':'vod'},"
            + "'values':[[1700000000,'100'],[1700000020,'140'],[1700000030,'7']]}",
        "{'metric':{'kind':'ads'},'values':[[1700000000,'9']]}");
    assertThat(arrivals(0)).containsExactly(5, 0, 10);
    assertThat(arrivals(1)).containsExactly(20, 20, 7);
    assertWarned("a reset to 0 (1 in all)");
    assertWarned("name no class: {kind=ads}");
    write("classes.csv", "class,deadline", "live,0", "dvr,1");
    assertRefused("demand.json", "no series has a label 'dvr'", "--column demand.dvr=");
  }

  @Test
  void pricesHoldUntilTheNextRow() {
    write(
        "demand.csv",
        "time,vod",
        "2027-01-04T20:30Z,1",
        "2027-01-04T20:45Z,1",
        "2027-01-04T21:00Z,1");
    write(
        "prices.csv",
        "time,price,max_servers",
        "2027-01-04T19:00Z,9,",
        "2027-01-04T20:00Z,2,",
        "2027-01-04T21:00Z,3,40");
    assertThat(read().prices()).containsExactly(Price.of(0, 2), Price.of(2, 3).withMaxServers(40));
    write("prices.csv", "slot,price", "1,2");
    assertRefused("prices.csv", "no price holds in the first slot");
    write("prices.csv", "slot,price,max_servers", "0,2,-5");
    assertRefused("line 2, column max_servers", "negative");
  }

  @Test
  void badTablesAreRefusedWithTheirPlace() {
    assertRefused("'demand' is missing");
    write("demand.csv", "slot,vid", "0,1", "1,2");
    assertRefused("the column 'vod' is missing", "'vid'");
    write("demand.csv", "slot,vod", "0,1", "0,2", "1,-3");
    assertRefused("line 3", "duplicate", "line 4", "negative");
    write("demand.csv", "slot,vod", "0,1", "1,2", "0,3");
    assertRefused("slot 0 is a duplicate");
    write("demand.csv", "slot,class", "0,vdo");
    assertRefused("line 2", "unknown class");
    write("demand.csv", "slot,vod", "0,1", "999999999999,1");
    assertRefused("limit on the horizon is 40000000 slots");
    write("demand.csv", "slot,vod", "0,1");
    write("classes.csv", "class,deadline", "vod,20s");
    assertRefused("classes.csv, line 2", "--slot 1s");
  }

  @Test
  void sessionsHaveADurationOrAnEnd() {
    write(
        "sessions.csv",
        "start,kind,duration,end,count",
        "2027-01-04T20:00:05Z,vod,1min,,2",
        "2027-01-04T20:00:00Z,VoD,,2027-01-04T20:00:09.5Z,",
        "2027-01-04T20:00:01Z,icc,,,40");
    SessionLog log = SessionTables.readSessions(Scenario.open(folder, inputs)).orElseThrow();
    assertThat(log.viewings())
        .containsExactly(new Viewing(0, 10), new Viewing(5, 60), new Viewing(5, 60));
    assertThat(log.channelChanges().get(1)).isEqualTo(40);
    assertThat(log.requests()).isEqualTo(43);
    write("sessions.csv", "start,end", "50,40");
    assertThatThrownBy(() -> SessionTables.readSessions(folder.resolve("sessions.csv"), inputs))
        .hasMessageContainingAll("line 2", "before the start");
  }
}
