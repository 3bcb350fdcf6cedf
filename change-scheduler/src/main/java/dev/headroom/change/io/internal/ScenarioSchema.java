package dev.headroom.change.io.internal;

import static dev.headroom.frontend.internal.schema.TableDescription.table;

import dev.headroom.frontend.internal.schema.Schema;
import dev.headroom.frontend.internal.schema.TableDescription;

/** Describes the tables of a scenario, with two weeks of a small shop as their example. */
public final class ScenarioSchema {
  private static final String VERBS = "plan, slots, capacity, simulate, check";

  /** All tables. */
  public static final Schema TABLES =
      Schema.of(
          applications(),
          executors(),
          changes(),
          horizon(),
          windows(),
          shifts(),
          freezes(),
          absences(),
          groups());

  private ScenarioSchema() {}

  private static TableDescription.Builder applications() {
    return table("applications", "what can be changed. Repeated rows add servers and dependencies")
        .alias("cmdb, cmdb_rel_ci, configuration_items")
        .neededBy(VERBS)
        .required("application", "its name")
        .required("servers", "those on which it runs", "hosts")
        .optional(
            "depends_on",
            "the applications without which it is down",
            "dependencies, depends, requires, upstream")
        .optional(
            "rate", "changes a day, for `capacity` and `simulate`", "changes_per_day, arrival_rate")
        .optional(
            "duration",
            "of a usual change. Otherwise the mean in the backlog",
            "usual_duration, mean_duration")
        .optional(
            "parent", "in a CMDB's relationships, the item that is down whenever its child is")
        .optional("child", "the item that the parent needs")
        .optional("type", "the kind of relationship, such as `Runs on`")
        .otherForm("application, depends_on")
        .otherForm("parent, child")
        .example(
            """
            application,servers,depends_on,rate,duration
            shop,web-1|web-2,database,0.5,1h
            database,db-1,,0.2,2h
            reports,app-1,,0.3,1h
            """);
  }

  private static TableDescription.Builder executors() {
    return table("executors", "the people who carry changes out")
        .alias("staff, engineers, implementers")
        .neededBy(VERBS)
        .required("executor", "their name")
        .required("applications", "those that they can change", "skills")
        .optional(
            "max_hours",
            "of work in any 24 hours. Default: no limit",
            "hours_per_day, max_hours_per_day, daily_hours, daily_limit")
        .example(
            """
            executor,applications,max_hours
            dba,database|reports,6
            web-team,shop|reports,
            """);
  }

  private static TableDescription.Builder changes() {
    return table("changes", "the backlog")
        .alias("backlog, change_request, change_requests, tickets")
        .neededBy("plan, check")
        .optionalFor("slots, capacity, simulate")
        .required("change", "its name", "number, issue_key")
        .required("application", "the one that it changes, or several", "cmdb_ci, components")
        .required(
            "duration",
            "how long it takes, as `90min`, `1h30m` or `1:30`",
            "estimate, original_estimate")
        .optional(
            "earliest",
            "it starts no sooner",
            "not_before, earliest_start, start_after, no_earlier_than, available_from, release_date")
        .optional(
            "deadline",
            "it ends no later, or is left out",
            "due_date, due_by, not_after, latest, latest_end, finish_by, complete_by, no_later_than")
        .optional(
            "due",
            "it should end by then, but may be late",
            "target_date, requested_by_date, soft_deadline")
        .optional("weight", "what scheduling it is worth. Default: 1", "value, importance")
        .optional(
            "after",
            "the changes that must end before it starts",
            "depends_on, dependencies, predecessor, predecessors, prerequisites, blocked_by")
        .optional("lag", "the time to wait after each of those", "soak_time, wait_after")
        .optional(
            "rollback",
            "the time that is kept free after it",
            "rollback_time, backout_time, backout_duration")
        .optional(
            "start",
            "its start, if that is already fixed",
            "start_date, start_time, planned_start, planned_start_date, scheduled_start")
        .optional(
            "end",
            "with a `start`, in place of `duration`",
            "end_date, planned_end, planned_end_date")
        .optional(
            "executor",
            "who carries it out, if that is already fixed",
            "assignee, assigned_to, implementer")
        .optional("state", "`approved`, `done` or `cancelled`. Anything else is open", "status")
        .otherForm("change, application, start, end")
        .example(
            """
            change,application,duration,earliest,deadline,weight,after,rollback
            db-upgrade,database,3h,,,5,,1h
            shop-release,shop,90min,,2027-01-16T06:00Z,3,db-upgrade,30min
            renew-certificate,shop,30min,2027-01-06T00:00Z,,1,,
            new-dashboard,reports,2h,,,1,,
            """);
  }

  private static TableDescription.Builder horizon() {
    return table(
            "horizon",
            "one row: the time to plan, where neither `--from` and `--to` nor a given plan say it")
        .optionalFor("plan, slots, check")
        .required("from", "its start")
        .required("to", "its end")
        .example(
            """
            from,to
            2027-01-04T00:00Z,2027-01-18T00:00Z
            """);
  }

  private static TableDescription.Builder windows() {
    return withTimes(
            table("windows", "when an application may be down. One with no row is always open")
                .alias(
                    "maintenance_windows, change_windows, downtime_windows, maintenance, maintenance_schedule")
                .required("application", "whose window it is"))
        .example(
            """
            application,days,start,end,zone
            shop,Tue|Thu|Sat,22:00,04:00,UTC
            database,Sat,22:00,06:00,UTC
            """);
  }

  private static TableDescription.Builder shifts() {
    return withTimes(
            table("shifts", "when an executor works. One with no row is always at work")
                .alias("rota, roster, working_hours, work_hours, availability, on_call")
                .required("executor", "whose shift it is"))
        .example(
            """
            executor,days,start,end,zone
            dba,Tue-Sat,20:00,04:00,UTC
            """);
  }

  private static TableDescription.Builder freezes() {
    return withTimes(
            table("freezes", "when nothing may be down, whatever the windows say")
                .alias(
                    "change_freezes, change_freeze, freeze_periods, freeze_windows, blackouts, blackout_windows, blackout_periods, blackout_dates, moratoriums")
                .optional(
                    "applications",
                    "those that are frozen. Default: all",
                    "systems, services, scope")
                .optional("name", "what reasons call it"))
        .example(
            """
            name,applications,from,to
            January sale,shop,2027-01-07T00:00Z,2027-01-09T00:00Z
            """);
  }

  private static TableDescription.Builder absences() {
    return withTimes(
        table(
                "absences",
                "when an executor is away, whatever the shifts say. A row that does not fit is left out with a warning")
            .alias("holidays, vacations, leave, time_off, pto, out_of_office")
            .required("executor", "who is away")
            .optional("name", "what reasons call it"));
  }

  private static TableDescription.Builder groups() {
    return table("groups", "applications that back each other up. Repeated rows add members")
        .alias("redundancy_groups, ha_groups, ha_pairs, clusters")
        .optionalFor(VERBS)
        .required("group", "its name")
        .required("applications", "its members", "members")
        .required("max_down", "the most that may be down at once", "max_unavailable");
  }

  /** Adds what all tables of times share. */
  private static TableDescription.Builder withTimes(TableDescription.Builder table) {
    return table
        .optionalFor(VERBS)
        .optional(
            "days",
            "the days of each week, as `Mon-Fri`, `Sat|Sun` or `daily`",
            "weekday, weekdays, day_of_week")
        .optional(
            "start", "the time of day at which it begins, with `days` or `rrule`", "start_time")
        .optional(
            "end",
            "the time of day at which it ends. At or before `start`, it is on the next day",
            "end_time")
        .optional("zone", "of the row's times, as `Europe/London`", "time_zone, tz")
        .optional(
            "from",
            "the date and time at which it begins, in place of `days` and `start`",
            "start_date")
        .optional("to", "the date and time at which it ends", "end_date, until")
        .optional("length", "how long it lasts, in place of `end` or `to`", "duration")
        .optional(
            "rrule", "how it repeats, as `FREQ=MONTHLY;BYDAY=2TU`", "recurrence, repeat, repeats")
        .optional(
            "except",
            "with `from` and `rrule`, the starts or dates to leave out",
            "exdate, exceptions, exclusions")
        .optional("offset_days", "so many days after each day of `rrule` or `cron`")
        .optional(
            "cron",
            "when it begins, as `0 22 * * FRI`, with a `length`",
            "crontab, cron_expression")
        .optional("calendar", "an .ics file of the times, relative to the scenario", "ics, ical");
  }
}
