package dev.headroom.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The head and rankings of each engine's report, on scenarios small enough to work out by hand. */
class FindingsTest {
  private static final Pattern LINE = Pattern.compile("<li><b>(.*?)</b>.*?<span>(.*?)</span>");

  @TempDir Path folder;
  private String page = "";

  /** Writes a table, whose rows are separated by semicolons. */
  private void table(String name, String rows) throws IOException {
    Path scenario = Files.createDirectories(folder.resolve("estate"));
    Files.writeString(scenario.resolve(name + ".csv"), rows.replace(';', '\n') + "\n");
  }

  private Run run(Engine engine, String... options) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                engine.verb,
                folder.resolve("estate").toString(),
                "--out",
                folder.resolve("out").toString()));
    arguments.addAll(List.of(options));
    Run run = engine.run(arguments);
    assertThat(run.exit()).as(run.err()).isZero();
    page = Files.readString(folder.resolve("out/report.html"));
    return run;
  }

  /** Returns the lines of the rankings on one side, as "amount label". */
  private List<String> ranked(String side) {
    int start = page.indexOf("<div id=\"" + side + "\">");
    return LINE.matcher(page.substring(start, page.indexOf("</div></div>", start)))
        .results()
        .map(line -> line.group(1) + " " + line.group(2))
        .toList();
  }

  @Test
  void changesAreRankedByTeamAndEachConcessionIsTried() throws IOException {
    table("applications", "application,servers;a,s1;b,s2;c,s3");
    table(
        "windows",
        "application,days,start,end,zone;a,Mon,00:00,02:00,UTC;b,Mon,00:00,02:00,UTC;c,Mon,00:00,02:00,UTC");
    table("executors", "executor,applications;south,c;north,a|b");
    table("changes", "change,application,duration;1,a,1h;2,a,1h;3,b,1h;4,b,1h;5,c,1h;6,c,3h");
    run(Engine.CHANGE, "--zone", "UTC", "--from", "2027-01-04", "--to", "2027-01-11");

    assertThat(ranked("obstacles"))
        .containsExactly(
            "2 north",
            "1 south",
            "2 Other changes take all the time in their windows",
            "1 No window can hold them");
    assertThat(ranked("remedies"))
        .containsExactly(
            "2 Plan one week further",
            "2 Add an executor like north",
            "1 Keep every weekly window open one hour longer",
            "1 Grant a special window, or split them");
    assertThat(page)
        .contains("<title>change-scheduler plan: estate</title>", "<dt>made</dt>")
        .contains("<dd>--zone UTC --from 2027-01-04 --to 2027-01-11</dd>");
  }

  @Test
  void blockingLinksAreRankedAndCalledByTheirEnds() throws IOException {
    table("nodes", "node,capacity;Bonn,0;Kiel,0;Ulm,0");
    table("links", "link,from,to,delay,bandwidth;L1,Bonn,Kiel,1,1;L2,Kiel,Ulm,1,2");
    table("services", "node,service,cost,complexity");
    table(
        "requests",
        "request,source,target,bandwidth,chain;a,Bonn,Kiel,1,;b,Bonn,Kiel,1,;"
            + "c,Kiel,Ulm,1,;d,Kiel,Ulm,1,;e,Kiel,Ulm,1,;f,Kiel,Ulm,1,;g,Kiel,Ulm,1,");
    run(Engine.SERVICE);

    assertThat(ranked("obstacles")).startsWith("3 link Kiel – Ulm (L2)", "1 link Bonn – Kiel (L1)");
    assertThat(ranked("remedies"))
        .containsExactly("2 Double link Kiel – Ulm (L2)", "1 Double link Bonn – Kiel (L1)");
  }

  @Test
  void peopleReadSharesAndLimitsWhileTheFilesKeepTheirValues() throws IOException {
    table("machines", "machine,cpu,memory;m1,197,8;m2,197,8");
    table("applications", "application,cpu_demand,memory,max_instances;reports,200,1,1");
    Run run = run(Engine.APP);

    assertThat(run.out()).contains("98.5%", "its limit of 1 instance").doesNotContain("0.985");
    assertThat(page).contains("id=\"objective\">98.5%<", "its limit of 1 instance");
    assertThat(ranked("remedies")).containsExactly("3 Allow more instances");
    assertThat(folder.resolve("out/unmet.csv")).content().contains("reports,3,max_instances");
    assertThat(folder.resolve("out/result.json")).content().contains("0.985");
  }

  @Test
  void thePeakIsSplitByClassAndALongerDeadlineIsTried() throws IOException {
    table("classes", "class,deadline;live,0;video,1");
    table("demand", "slot,live,video;0,2,10;1,0,0;2,0,0;3,0,0");
    run(Engine.IPTV);

    assertThat(ranked("obstacles")).containsExactly("10 video", "2 live");
    assertThat(ranked("remedies")).containsExactly("2 Let video wait 2 slots");
  }

  @Test
  void whatIsNotGivenIsSplitByItsCause() throws IOException {
    table("resources", "resource,capacity;only,4");
    table("requests", "request,start,end,levels;wide,0,10,4|8;late,5,15,2");
    run(Engine.GRID);

    assertThat(ranked("obstacles"))
        .containsExactly(
            "40% Their top level is larger than any one resource",
            "20% They were rejected, or lost to a failure", "1 No room");
    assertThat(ranked("remedies")).endsWith("1 Add 2 to the resource that came closest");
  }

  @Test
  void aTimeLimitThatIsUsedUpLeavesNoTimeForTrials() throws IOException {
    table("applications", "application,servers;a,s1");
    table("windows", "application,days,start,end,zone;a,Mon,00:00,01:00,UTC");
    table("executors", "executor,applications;north,a");
    table("changes", "change,application,duration;1,a,1h;2,a,1h");
    run(Engine.CHANGE, "--zone=UTC", "--from=2027-01-04", "--to=2027-01-11", "--time-limit=0s");

    assertThat(page).contains("Unscheduled changes, by reason").doesNotContain("one week further");
  }
}
