package dev.headroom.iptv.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.frontend.internal.output.OutputFiles;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.iptv.io.TraceOptions.Gaps;
import dev.headroom.iptv.io.TraceOptions.Repeats;
import dev.headroom.iptv.io.TraceOptions.Values;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Gap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What monitoring systems export: what the numbers mean, and which series add up. */
class MonitoringTest extends TraceFixture {
  private static final String INFLUX = ",result,table,_time,_value,_field,host";

  @Test
  void aQuerySaysOverWhatTimeItCounts() {
    assertRead("Time,sum(increase(hits_total[5m])) / 0,3000 / 60,15000", 600, 3000);
    assertRead("Time,increase(hits_total[30s]) / 0,10 / 60,20", 20, 40);
    assertRead("Time,increase(hits_total[5m])/5 / 0,10 / 60,20", 10, 20);
    assertRead("Time,increase(hits_total[$__interval]) / 0,10 / 60,20", 10, 20);
    assertRead("Time,rate(hits_total[5m])*60 / 0,10 / 60,20", 10, 20);
    assertRead("Time,job:hits:increase2m / 0,10 / 60,20", 5, 10);
    assertRead("Time,sum(hits_total) / 0,10 / 60,25", 15);
    assertRead(
        "query,time,value / sum:hits{*}.as_rate(),0,1 / sum:hits{*}.as_rate(),60,2", 60, 120);
    assertRead("query,time,value / sum:hits{*}.as_count(),0,1 / sum:hits{*}.as_count(),60,2", 1, 2);
  }

  @Test
  void whatCannotBeToldIsAskedFor() {
    for (String rows :
        List.of(
            "Time,increase(hits_total[$__range]) / 0,1 / 60,2",
            "query,time,value / sum:hits{*},0,1 / sum:hits{*},60,2",
            "time,value / 0,9000 / 60,9010 / 120,9030 / 180,9035 / 240,9050")) {
      write("vod.csv", rows.split(" / ", -1));
      assertRefused("--values");
    }
    options = options.withValues(Values.COUNTER);
    assertThat(arrivals(0)).containsExactly(10, 20, 5, 15);
  }

  @Test
  void grafanasUnitsAreScaledAndNeverMixed() {
    assertRead("Time,vod / 0,800 Mb/s / 1,1.10 Gb/s / 2,0 b/s", 800_000_000, 1_100_000_000, 0);
    assertRead("Time,vod / 0,2 KiB/s / 1,3 kB/s", 2048, 3000);
    assertRead("Time,vod / 0,1.5B req/s / 1,120 ops/m", 1_500_000_000, 2);
    inputs.overrides().putUnit("vod.vod", "Mb");
    assertRead("Time,vod / 0,800 Mb/s / 1,2 Gb/s", 800, 2000);
    write("vod.csv", "Time,vod", "0,1 Mb/s", "1,2 req/s", "2,5 ms");
    assertRefused("rows above count bits", "no demand");
  }

  @Test
  void cloudWatchPagesAreJoinedAndItsMetricsKeptApart() {
    String late =
        "{'Id':'m1','Label':'RequestCount','Timestamps':['2027-03-01T10:03:00+00:00'],'Values':[3.0],'StatusCode':'PartialData'}";
    String early =
        "{'Id':'m1','Label':'RequestCount','Timestamps':[1803895260,1803895200],'Values':[2,1],'StatusCode':'Complete'}";
    writeMetricData(late, early);
    assertThat(arrivals(0)).containsExactly(1, 2, 0, 3);
    writeMetricData(early.replace("Complete", "Forbidden"));
    assertRefused("Forbidden");
    writeMetricData(early, early.replace("m1", "m2").replace("RequestCount", "ProcessedBytes"));
    assertRefused("Which counts requests?");
    write("reading_options.csv", "option,value", "where,demand.query_id=m1");
    assertThat(arrivals(0)).containsExactly(1, 2);
  }

  private void writeMetricData(String... results) {
    write(
        "demand.json",
        ("{'MetricDataResults':[" + String.join(",", results) + "]}").replace('\'', '"'));
  }

  @Test
  void influxBlocksMayDifferInColumnsAndFieldsAreAskedFor() {
    write(
        "demand.csv",
        "#datatype,string,long,dateTime:RFC3339,double,string,string",
        "#default,_result,,,,,",
        INFLUX,
        ",,0,2027-03-01T10:00:00Z,1,requests,a",
        ",,0,2027-03-01T10:01:00Z,2,requests,a",
        "",
        "#datatype,string,long,string,string,dateTime:RFC3339,double",
        "#default,_result,,b,,,",
        ",result,table,host,_field,_time,_value",
        ",,1,,requests,2027-03-01T10:00:00Z,10",
        ",,1,,requests,2027-03-01T10:01:00Z,20",
        ",,2,,state,2027-03-01T10:00:30Z,up");
    assertRefused("--where 'demand._field=requests'");
    write("reading_options.csv", "option,value", "where,demand._field=requests");
    assertThat(arrivals(0)).containsExactly(11, 22);
    write("classes.csv", "class,deadline", "b,0", "a,0");
    assertThat(arrivals(0)).containsExactly(10, 20);
    write("demand.csv", "#datatype,string,long", ",error,reference", ",out of memory,897");
    assertRefused("line 3", "out of memory");
  }

  @Test
  void countersInShuffledRowsAreFollowedHostByHost() {
    Random random = new Random(3);
    long[] expected = new long[30];
    List<String> rows = new ArrayList<>();
    for (int host = 0; host < 4; host++) {
      long total = 10_000;
      for (int minute = 0; minute <= expected.length; minute++) {
        rows.add(",,%d,%d,%d,hits_total,h%1$d".formatted(host, 1_700_000_000 + 60 * minute, total));
        if (minute < expected.length) {
          long requests = 1L + random.nextInt(50);
          total = requests + (minute == 5 * host + 3 ? 0 : total);
          expected[minute] += requests;
        }
      }
    }
    Collections.shuffle(rows, random);
    write("demand.csv", INFLUX, String.join("\n", rows));
    assertThat(arrivals(0)).isEqualTo(expected);
  }

  @Test
  void totalsAndCopiesAreNotAdded() {
    write(
        "vod.csv",
        "time,host,value",
        "0,a,1",
        "0,Total,3",
        "0,b,2",
        "60,a,2",
        "60,Total,4",
        "60,b,2");
    assertRefused("--where 'vod.host!=Total'");
    List<String> rows = new ArrayList<>(List.of("time,host,value"));
    for (int at = 0; at < 6; at++) {
      rows.addAll(List.of(at + ",a," + at, at + ",b,7", at + ",front," + (at + 7)));
    }
    write("vod.csv", String.join("\n", rows));
    assertRefused("--where 'vod.host!=front'");
    write("vod.csv", "time,value", "0,1", "60,2", "120,3", "180,4", "60,2", "120,3", "180,4");
    assertRefused("duplicate", "--repeats");
  }

  @Test
  void labelsThatOnlySoundLikeMeasuresAreAdded() {
    writeReply(
        "{'metric':{'name':'a','result':'ok'},'values':[[60,'1'],[120,'1']]}",
        "{'metric':{'name':'b','result':'fail'},'values':[[60,'2'],[120,'1']]}");
    assertThat(arrivals(0)).containsExactly(180, 120);
    assertRead("slot,count,result / 0,1,ok / 0,2,fail / 1,3,ok / 1,4,fail", 3, 7);
    assertRead("slot,count,name / 0,1, / 1,2,final / 2,3, / 3,4,", 1, 2, 3, 4);
    write("vod.csv", "slot,name,value", "0,hits,1", "0,bytes,900", "1,hits,2", "1,bytes,800");
    assertRefused("--where 'vod.name=hits'");
  }

  @Test
  void gapsSurviveBeingWritten() {
    write("demand.csv", "slot,vod", "0,0", "2,5");
    CapacityProblem problem = read();
    OutputFiles files = OutputFiles.forScenario(folder.resolve("copy"));
    CapacityTables.problemTables(problem).forEach(files::add);
    files.commit(Set.of(), warning -> {});
    assertThat(CapacityTables.readProblem(Scenario.open(folder.resolve("copy"), inputs)))
        .isEqualTo(problem);
  }

  @Test
  void repeatedTimesAreMergedAsAsked() {
    write(
        "vod.csv",
        "TimeStamp,Value",
        "2027-11-07T00:00Z,40",
        "2027-11-07T01:00Z,30",
        "2027-11-07T01:00Z,28",
        "2027-11-07T02:00Z,20");
    assertRefused("--repeats");
    options = options.withRepeats(Repeats.MAX);
    assertThat(arrivals(0)).containsExactly(40, 30, 20);
    options = options.withRepeats(Repeats.MEAN);
    assertThat(arrivals(0)).containsExactly(40, 29, 20);
    options = options.withRepeats(Repeats.ADD);
    assertThat(arrivals(0)).containsExactly(40, 58, 20);
  }

  @Test
  void nativeHistogramsCountByTheirCount() {
    writeReply("{'metric':{},'values':[[60,'1']],'histograms':[[120,{'count':'2','sum':'9'}]]}");
    assertThat(arrivals(0)).containsExactly(60, 120);
    writeReply(
        "{'metric':{'__name__':'wait'},'histograms':[[60,{'count':'2'}],[120,{'count':'7'}]]}");
    assertThat(arrivals(0)).containsExactly(5);
  }

  @Test
  void aClassWithoutANumberIsRefused() {
    writeReply("{'metric':{},'values':[[60,'NaN'],[120,'+Inf']]}");
    assertRefused("no sample that is a number");
    write("classes.csv", "class,deadline", "live,0", "vod,0");
    write("live.csv", "time,live", "1700000000,1", "1700000060,2");
    write("vod.csv", "time,vod", "1700000000,", "1700000060,null");
    assertRefused("'vod'", "--gaps zero");
    options = options.withGaps(Gaps.ZERO);
    assertThat(arrivals(1)).containsExactly(0, 0);
  }

  @Test
  void aSlotIsAGapOnlyWhereNoSeriesHasASample() {
    writeReply(
        "{'metric':{'code':'200'},'values':[[0,'1'],[10,'1'],[20,'1'],[50,'1']]}",
        "{'metric':{'code':'500'},'values':[[0,'2'],[40,'2']]}");
    assertThat(read().classes().get(0).gaps()).containsExactly(new Gap(3, 3));
    options = options.withSlot(Duration.ofSeconds(5));
    assertThat(read().classes().get(0).gaps()).containsExactly(new Gap(6, 7));
  }
}
