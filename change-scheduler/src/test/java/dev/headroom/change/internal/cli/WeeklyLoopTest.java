package dev.headroom.change.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Plans week after week as a change board does, for a shop that has one window each Saturday. */
class WeeklyLoopTest extends CommandLineFixture {
  private void write(String table, String... lines) throws IOException {
    Files.write(folder.resolve("in/" + table + ".csv"), List.of(lines));
  }

  /** Plans three weeks from the start of this one, checks the plan, and returns the summary. */
  private String planWeek(int week, String flags) {
    Instant from = Instant.parse("2027-01-04T00:00:00Z").plus(Duration.ofDays(7L * (week - 1)));
    String summary =
        run(
            0,
            String.format(
                "plan @/in --from %s --to %s --out @/week%d%s%s",
                from,
                from.plus(Duration.ofDays(21)),
                week,
                week == 1 ? "" : " --previous @/week" + (week - 1),
                flags));
    run(0, "check @/in --plan @/week" + week);
    return summary;
  }

  private String table(int week, String name) throws IOException {
    return Files.readString(folder.resolve("week" + week + "/" + name + ".csv"));
  }

  private String calendar(int week) throws IOException {
    return Files.readString(folder.resolve("week" + week + "/schedule.ics"));
  }

  @BeforeEach
  void writeEstate() throws IOException {
    Files.createDirectory(folder.resolve("in"));
    write("applications", "application,servers", "shop,web-1");
    write("executors", "executor,applications", "ops,shop");
    write("windows", "application,days,start,end,zone", "shop,Sat,22:00,02:00,UTC");
  }

  @Test
  void keepsThePastThoughTheBacklogForgetsIt() throws IOException {
    String header = "change,application,duration,after,lag";
    write("changes", header, "first,shop,4h,,", "second,shop,4h,first,");
    planWeek(1, "");
    assertThat(planWeek(2, "")).contains("1 of 1", "not marked done: first");
    assertThat(table(2, "schedule")).isEqualTo(table(1, "schedule"));

    write("changes", header, "third,shop,4h,first|second,10d");
    planWeek(3, "");
    assertThat(table(3, "schedule"))
        .startsWith(table(1, "schedule"))
        .contains("third,shop,ops,2027-01-30T22:00");
    assertThat(run(0, "slots @/in --plan @/week3 --change third")).contains("2027-01-30T22:00");

    Files.writeString(
        folder.resolve("week3/schedule.csv"),
        table(3, "schedule").replace("01-09", "01-02").replace("01-10", "01-03"));
    assertThat(run(1, "check @/in --plan @/week3")).contains("past: first");
  }

  @Test
  void forgetsTheDistantPastUnlessItIsListedOrFollowed() throws IOException {
    String header = "change,application,duration,after";
    write(
        "changes",
        header,
        "gone,shop,1h,",
        "listed,shop,1h,",
        "followed,shop,1h,",
        "dropped,shop,4h,");
    planWeek(1, "");
    write("changes", header, "listed,shop,1h,", "next,shop,1h,followed");
    planWeek(2, "");
    assertThat(calendar(2)).contains("gone", "dropped", "CANCELLED");
    Files.move(folder.resolve("week2"), folder.resolve("week19"));
    planWeek(20, "");
    assertThat(table(20, "schedule")).contains("listed", "followed", "next").doesNotContain("gone");
    assertThat(calendar(20)).contains("followed").doesNotContain("gone", "dropped", "CANCELLED");
  }

  @Test
  void remembersADoneChangeWithoutAStartForItsFollowers() throws IOException {
    String header = "change,application,duration,after,state";
    write("changes", header, "backup,shop,1h,,done", "upgrade,shop,4h,backup,");
    planWeek(1, "");
    write("changes", header, "upgrade,shop,4h,backup,");
    planWeek(2, "");
    planWeek(3, "");
    assertThat(table(3, "schedule")).isEqualTo(table(1, "schedule"));
  }

  @Test
  void keepsThePastOfAnExecutorWhoHasLeft() throws IOException {
    write("changes", "change,application,duration", "first,shop,4h");
    planWeek(1, "");
    write("executors", "executor,applications", "newcomer,shop");
    planWeek(2, "");
    write("changes", "change,application,duration,after", "second,shop,4h,first");
    planWeek(3, "");
    assertThat(table(3, "schedule")).contains("first,shop,ops,2027-01-09", "second,shop,newcomer");
  }

  @Test
  void doesNotCancelWhatTookPlaceOnAnApplicationThatIsGone() throws IOException {
    write("applications", "application,servers", "shop,web-1", "old,web-2");
    write("executors", "executor,applications", "ops,shop|old");
    write("changes", "change,application,duration", "retire,old,1h");
    planWeek(1, "");
    write("applications", "application,servers", "shop,web-1");
    write("executors", "executor,applications", "ops,shop");
    write("changes", "change,application,duration,after", "tidy,shop,1h,retire");
    planWeek(2, "");
    assertThat(calendar(2)).contains("tidy").doesNotContain("CANCELLED");
  }

  @Test
  void findsSlotsForSeveralApplicationsWithARollback() throws IOException {
    write("applications", "application,servers", "shop,web-1", "crm,web-2");
    write("executors", "executor,applications", "ops,shop|crm", "web,shop");
    write(
        "windows",
        "application,days,start,end,zone",
        "shop,Sat,18:00,23:00,UTC",
        "crm,Sat,19:00,24:00,UTC");
    String slots = "slots @/in --from 2027-01-04T00:00Z --to 2027-01-11T00:00Z --duration 1h";
    assertThat(run(0, slots + " --application shop|crm --rollback 90min --out @/week1"))
        .contains("crm", "for a rollback");
    assertThat(table(1, "slots").lines().skip(1))
        .containsExactly("ops,2027-01-09T19:00:00Z,2027-01-09T20:00:00Z,2027-01-09T20:30:00Z");
    assertThat(run(0, slots + " --application shop|crm --rollback 4h")).contains("no window");
    assertThat(run(2, slots + " --application shop|cmr")).contains("'cmr' is unknown");
  }

  @Test
  void warnsOfAGroupWithoutMembers() throws IOException {
    write("changes", "change,application,duration", "first,shop,4h");
    write("groups", "group,applications,max_down", "web,,1");
    assertThat(planWeek(1, "")).contains("1 of 1", "groups.csv", "names no application");
  }

  @Test
  void booksAChangeThatSlippedAtItsNewStart() throws IOException {
    String header = "change,application,duration,start,state";
    write("changes", header, "first,shop,4h,,");
    planWeek(1, "");
    write("changes", header, "first,shop,4h,2027-01-15T22:00Z,Scheduled");
    assertThat(planWeek(2, " --state Scheduled=approved")).contains("1 needs an exception");
    assertThat(table(2, "schedule")).contains("first,shop,ops,2027-01-15T22:00");
    assertThat(planWeek(3, " --state Scheduled=approved"))
        .doesNotContain("an exception", "  exceptions");
  }

  @Test
  void listsExceptionsAndLateChanges() throws IOException {
    write(
        "changes",
        "change,application,duration,after,start,due,state",
        "hotfix,shop,3h,,2027-01-09T21:00Z,,approved",
        "cleanup,shop,1h,hotfix,,2027-01-09T23:30Z,");
    assertThat(planWeek(1, "")).contains("2 of 2", "1 needs an exception. 1 is late.");
    assertThat(table(1, "exceptions")).contains("hotfix,window,");
    assertThat(table(1, "late")).contains("cleanup,2027-01-09T23:30:00Z,1h30min");
    Files.delete(folder.resolve("week1/exceptions.csv"));
    Files.delete(folder.resolve("week1/late.csv"));
    assertThat(run(1, "check @/in --plan @/week1")).contains("exception: ", "late: cleanup");
  }

  @Test
  void refusesAnUnknownMeaning() throws IOException {
    write("changes", "change,application,duration", "first,shop,4h");
    assertThat(run(2, "plan @/in --state Closed=finished")).contains("--state", "finished");
  }
}
