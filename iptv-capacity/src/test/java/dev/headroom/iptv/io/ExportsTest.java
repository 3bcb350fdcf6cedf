package dev.headroom.iptv.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.iptv.io.TraceOptions.Gaps;
import dev.headroom.iptv.io.TraceOptions.Values;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.Viewing;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Files whose form the reader must work out, and the values that they stand for. */
class ExportsTest extends TraceFixture {
  @Test
  void formattedValuesAndHeadersGiveScaleAndPeriod() {
    assertRead("Time,vod / 0,12 req/s / 10,1.2K req/s", 120, 12_000);
    assertRead("Time,vod / 0,1.50 K / 10,900", 1500, 900);
    assertRead("time,vod (req/min) / 0,60 / 10,120", 10, 20);
    assertRead("time,rps / 0,6 / 10,12", 60, 120);
    assertRead("Time,sum(rate(hits_total[1m])) / 0,1.5 / 10,2", 15, 20);
    write("vod.csv", "time,vod", "0,5", "10,2 req/s");
    assertRefused("line 3", "mixes rates with counts");
  }

  @Test
  void grafanaSeriesAreFoundByLabelOrInRows() {
    write("classes.csv", "class,deadline", "live,0", "vod,2");
    write(
        "demand.csv",
        "Time,\"{job=\"\"live\"\"}\",\"hits_total{job=\"\"vod\"\"}\"",
        "0,1,100",
        "10,2,150",
        "20,3,170");
    assertThat(arrivals(0)).containsExactly(1, 2, 3);
    assertThat(arrivals(1)).containsExactly(50, 20, 0);
    write(
        "demand.csv",
        "Series;Time;Value",
        "live;0;3",
        "live;10;null",
        "live;20;5",
        "vod;0;7",
        "vod;0;1");
    assertThat(arrivals(0)).containsExactly(3, 0, 5);
    assertThat(arrivals(1)).containsExactly(8, 0, 0);
    assertWarned("have the same time are added up");
    write("demand.csv", "timestamp,service", "0.1,live", "2,vod");
    assertThat(arrivals(1)).containsExactly(0, 0, 1);
  }

  @Test
  void theTimesTellALogFromSamples() {
    assertRead("time,bytes / 0.120,5000 / 0.121,7000 / 2.777,100", 2, 0, 1);
    assertRead("time,status / 0,200 / 1,200 / 4,404 / 6,200", 1, 1, 0, 0, 1, 0, 1);
    assertRead("time,user / 0,ann / 1,bob", 1, 1);
    assertRead("time,count / 0.3,2 / 0.3,1 / 0.7,1 / 2.9,4", 4, 0, 4);
    assertRead("time,hits / 0,200 / 1,404", 200, 404);
    options = options.withValues(Values.LOG);
    assertThat(arrivals(0)).containsExactly(1, 1);
    options = TraceOptions.defaults();
    write("vod.csv", "time,hits,errors", "0,100,1", "1,200,2");
    assertRefused("Pick one of hits, errors");
  }

  @Test
  void unevenSamplesNeedASlot() {
    options = options.withSlot(Duration.ofSeconds(5));
    assertRead("time,count / 0,20 / 10,50 / 30,40", 20, 0, 50, 0, 0, 0, 40);
    assertRead("time,rps / 0,1 / 10,2 / 25,3", 5, 5, 10, 10, 10, 15, 15, 15);
    assertWarned("Each rate holds until the next");
  }

  @Test
  void timesAreReadInTheFormsThatLogsHave() {
    assertRead("response_time,timestamp / 0.2,1700000000.3 / 3.5,1700000000.4", 2);
    assertRead("time / 20/Oct/2026:01:00:00 +0000 / 20/Oct/2026:03:00:01 +0200", 1, 1);
    assertRead("time,vod / 202610312359,5 / 202611010000,6", 5, 6);
    assertRead("date,hour,vod / 2026-10-20,23,6 / 2026-10-21,1,7 / 2026-10-21,2,8", 6, 0, 7, 8);
    assertRead("timestamp_ms,vod / 99999000,5 / 100000000,6", 5, 6);
    assertThat(read().timeline().slotLength()).hasValue(Duration.ofSeconds(1));
    assertRead("time (ms),vod / 1700000000000,5 / 1700000001000,6", 5, 6);
    options = options.withSlot(Duration.ofDays(1));
    assertRead("date,time / 2026-10-20,01:00 / 2026-10-20,01:00 / 2026-10-22,01:00", 2, 0, 1);
  }

  @Test
  void aColumnOfSecondsHasALengthAndKeepsItsNumbers() {
    assertRead("second,requests / 2,5 / 3,6 / 4,7 / 5,1", 5, 6, 7, 1);
    assertThat(read().timeline().firstSlot()).isEqualTo(2);
    options = options.withSlot(Duration.ofSeconds(2));
    assertThat(arrivals(0)).containsExactly(11, 8);
  }

  @Test
  void clockChangesAreFollowedInSparseAndSortedFiles() {
    options = options.withSlot(Duration.ofHours(1));
    write("vod.csv", "time", "2026-10-25 02:05", "2026-10-25 02:50", "2026-10-25 02:35");
    assertRefused("line 4", "--zone");
    inputs.setZone(ZoneId.of("Europe/Berlin"));
    assertThat(arrivals(0)).containsExactly(2, 1);
    assertRead(
        "time / 2026-10-25 02:59:58 / 2026-10-25 02:00:01 / 2026-10-25 02:59:59 / 2026-10-25 02:00:02",
        2,
        2);
    options = TraceOptions.defaults();
    assertRead("time,hits / 2026-10-25 01:00,1 / 2026-10-25 02:00,2 / 2026-10-25 02:00,3", 1, 2, 3);
    assertRead(
        "time,vod / 2026-10-25 02:00,1 / 2026-10-25 02:00,3 / 2026-10-25 02:30,2 / 2026-10-25 02:30,4",
        1,
        2,
        3,
        4);
    assertRead(
        "time,vod / 2026-03-27,1 / 2026-03-28,2 / 2026-03-29,3 / 2026-03-30,4 / 2026-03-31,5",
        1,
        2,
        3,
        4,
        5);
  }

  @Test
  void aSumOfSeriesHasNoGapsWhereOneHandsOverToTheNext() {
    options = options.withGaps(Gaps.HOLD);
    writeReply(
        "{'metric':{'pod':'a'},'values':[[1700000000,'1'],[1700000010,'+Inf'],[1700000020,'2']]}",
        "{'metric':{'pod':'b'},'values':[[1700000030,'3'],[1700000040,'3']]}");
    assertThat(arrivals(0)).containsExactly(10, 10, 20, 30, 30);
  }

  @Test
  void prometheusRequestsAreCountedOnce() {
    writeReply(
        "{'metric':{'__name__':'d_bucket','le':'1'},'values':[[1700000000,'1'],[1700000015.004,'2']]}",
        "{'metric':{'__name__':'d_bucket','le':'+Inf'},'values':[[1700000000,'1'],[1700000015.004,'3'],[1700000029.998,'9']]}");
    assertThat(arrivals(0)).containsExactly(2, 6);
    write("classes.csv", "class,deadline", "live,0", "vod,2");
    writeReply("{'metric':{'job':'vod','kind':'live'},'values':[[1700000000,'1']]}");
    assertRefused("belongs to both 'live' and 'vod'");
  }

  @Test
  void aSeriesThatKeepsFallingIsNoCounterWhateverItsName() {
    writeReply("{'metric':{'__name__':'viewer_count'},'values':[[10,'100'],[30,'90'],[60,'80']]}");
    assertThat(arrivals(0)).containsExactly(100, 0, 90, 0, 0, 80);
  }

  @Test
  void pricesMayBeFinerThanSlotsOrHoldOnEveryDay() {
    write("demand.csv", "time,vod", "2027-01-04T23:00+01:00,5", "2027-01-05T00:00+01:00,5");
    write(
        "prices.csv",
        "time,price,max_servers",
        "2027-01-04T22:00Z,1,9",
        "2027-01-04T22:45Z,5,7",
        "2027-01-04T23:00Z,3,5000000000");
    assertThat(read().prices())
        .containsExactly(
            Price.of(0, 2).withMaxServers(7), Price.of(1, 3).withMaxServers(5_000_000_000L));
    write("prices.csv", "time,price", "00:00,9", "22:00,3");
    assertThat(read().prices()).startsWith(Price.of(0, 3), Price.of(1, 9), Price.of(23, 3));
  }

  @Test
  void aSessionEndsAfterItsStartAcrossMidnightAndClockChanges() {
    inputs.setZone(ZoneId.of("Europe/Berlin"));
    for (String row : List.of("23:50,00:20", "2026-10-25 02:40,2026-10-25 02:10")) {
      write("sessions.csv", "start,end", row);
      assertThat(SessionTables.readSessions(folder.resolve("sessions.csv"), inputs).viewings())
          .containsExactly(new Viewing(0, 1800));
    }
  }
}
