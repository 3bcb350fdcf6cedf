package dev.headroom.iptv.io.internal;

import static dev.headroom.frontend.internal.schema.TableDescription.table;

import dev.headroom.frontend.internal.schema.Schema;
import dev.headroom.frontend.internal.schema.TableDescription;

/** Describes the tables of a scenario, with an evening of three classes as their example. */
public final class ScenarioSchema {
  private static final String SIZING = "plan, sweep, check, backtest, forecast";

  /** All tables. */
  public static final Schema TABLES = Schema.of(classes(), demand(), prices(), sessions());

  private ScenarioSchema() {}

  private static TableDescription.Builder classes() {
    return table("classes", "the kinds of request, and how long each can wait")
        .alias("request_classes, deadlines, slas")
        .neededBy(SIZING)
        .optionalFor("simulate")
        .required("class", "its name")
        .required(
            "deadline",
            "how long a request may wait: slots, or a duration that is rounded down to slots",
            "max_delay, max_wait, slack, sla")
        .optional(
            "lead",
            "how long before its arrival it may be served, in the same way. Default: 0",
            "lead_time, prefetch, lookahead")
        .example(
            """
            class,deadline,lead
            live,0,
            vod,1h,1h
            backup,4h,
            """);
  }

  private static TableDescription.Builder demand() {
    return table("demand", "the requests that arrive over time")
        .alias("arrivals, traffic")
        .neededBy(SIZING)
        .optionalFor("simulate")
        .optional("slot", "the slot's number. Give this or `time`")
        .optional("time", "a date and time, a time of day, or a count of seconds")
        .optional("class", "the class of this row, where classes have no columns of their own")
        .optional("count", "with `class`, how many requests the row stands for. Default: 1")
        .furtherColumns("the arrivals of each class, under its name")
        .replacement("a file for each class, a log, or the reply of a monitoring system")
        .example(
            """
            time,live,vod,backup
            2027-01-04T17:00Z,20,30,120
            2027-01-04T18:00Z,40,50,0
            2027-01-04T19:00Z,90,80,0
            2027-01-04T20:00Z,140,110,60
            2027-01-04T21:00Z,100,120,0
            2027-01-04T22:00Z,50,70,0
            2027-01-04T23:00Z,20,30,0
            2027-01-05T00:00Z,10,10,0
            """);
  }

  private static TableDescription.Builder prices() {
    return table(
            "prices",
            "what servers cost, and how many there are. A row holds until the next, and one must hold in the first slot")
        .alias("tariff, tariffs, costs, spot_prices, limits, server_limits, capacity")
        .optionalFor(SIZING + ", simulate")
        .optional("slot", "the first slot in which the row holds. Give this or `time`")
        .optional("time", "from when it holds. Times of day repeat daily")
        .optional(
            "price",
            "of one server for one slot. Only a table with `max_servers` may leave it out",
            "cost, tariff, spot_price")
        .optional(
            "max_servers",
            "the most servers that may run. Default: no limit",
            "limit, server_limit, capacity, max_instances, quota")
        .example(
            """
            time,price,max_servers
            2027-01-04T17:00Z,0.14,200
            2027-01-04T22:00Z,0.06,250
            """);
  }

  private static TableDescription.Builder sessions() {
    return table("sessions", "a log of viewings and channel changes")
        .alias("viewings, session_log")
        .optionalFor("simulate")
        .required("start", "when it begins")
        .optional(
            "kind", "`vod` (the default), or `icc` for a channel change", "type, session_type")
        .optional("duration", "the length of a `vod`. Give this or `end`", "length, watch_time")
        .optional("end", "when a `vod` ends", "end_time, ended, stop")
        .optional("count", "how many such sessions there are. Default: 1", "sessions, viewers")
        .example(
            """
            start,kind,duration,count
            2027-01-04T19:40:00Z,vod,45min,30
            2027-01-04T19:50:00Z,vod,30min,20
            2027-01-04T20:00:00Z,icc,,60
            """);
  }
}
