package dev.headroom.grid.io.internal;

import static dev.headroom.frontend.internal.schema.TableDescription.table;

import dev.headroom.frontend.internal.schema.Schema;
import dev.headroom.frontend.internal.schema.TableDescription;

/** Describes the tables of a scenario, with a day on two clusters as their example. */
public final class ScenarioSchema {
  private static final String ADMITTING = "replay, optimize, compare, sweep";

  /** All tables. */
  public static final Schema TABLES =
      Schema.of(resources(), requests(), prices(), failures(), jobs());

  private ScenarioSchema() {}

  private static TableDescription.Builder resources() {
    return table("resources", "the clusters, links or other capacity on offer")
        .alias("clusters, partitions, nodes")
        .neededBy(ADMITTING + ", queue, check")
        .required("resource", "its name")
        .required(
            "capacity", "an amount, or one of each type, as `cpu=64 gpu=4`", "size, cores, cpus")
        .optional("price", "of one unit for one second. Default: 1", "cost, rate, unit_price")
        .optional(
            "labels", "names by which requests can ask for it, as `A100|west`", "tags, features")
        .replacement("`--capacity`, beside a job log")
        .example(
            """
            resource,capacity,price,labels
            north,64,0.002,
            south,32,0.003,fast
            """);
  }

  private static TableDescription.Builder requests() {
    return table("requests", "what asks for room from a start to an end")
        .alias("reservations, bookings")
        .neededBy(ADMITTING)
        .optionalFor("check")
        .required("request", "its name")
        .required("start", "when it begins: seconds, or a date and time", "start_time, begin")
        .required("end", "when it ends", "end_time, finish")
        .required("levels", "the amounts that it accepts, as `2|4|8`", "size, amount, cores, cpus")
        .optional(
            "booked",
            "when it is decided on, if before its start",
            "booked_at, booking_time, reserved_at")
        .optional(
            "max_moves",
            "how often it may change its resource. Default: no limit",
            "max_migrations, migrations")
        .optional(
            "splittable",
            "`true`: it may hold its level in parts on several resources",
            "split, divisible, multi_node")
        .optional(
            "resources",
            "those that it may use, by name or label. Default: all",
            "allowed, allowed_resources, partition, partitions, constraint, constraints, requires")
        .optional(
            "worker",
            "each part of a split is a whole number of these, as `cpu=10 gpu=1`",
            "worker_size, per_worker")
        .replacement("a job log")
        .example(
            """
            request,start,end,levels,booked,max_moves,splittable,resources
            climate,2027-01-11T06:00Z,2027-01-11T20:00Z,16|32|64,,,,
            builds,2027-01-11T08:00Z,2027-01-11T18:00Z,8|16|24,,,true,
            lecture,2027-01-11T10:00Z,2027-01-11T12:00Z,24,2027-01-11T06:00Z,0,,
            imaging,2027-01-11T11:00Z,2027-01-11T15:00Z,8|16,,,,fast
            """);
  }

  private static TableDescription.Builder prices() {
    return table(
            "prices",
            "what a request pays in place of the resource's price. A row with resource and level goes before one with the resource, that before one with the level, and that before one with neither")
        .alias("bids, tariffs, rates")
        .optionalFor(ADMITTING + ", check")
        .required("request", "who pays")
        .optional("resource", "on which resource. Default: any", "cluster, partition")
        .optional("level", "at which of its levels. Default: any", "amount")
        .required("price", "of one unit for one second", "bid, rate");
  }

  private static TableDescription.Builder failures() {
    return table("failures", "losses and returns of capacity. `queue` refuses it")
        .alias("outages, maintenance, maintenance_windows, downtime")
        .optionalFor(ADMITTING + ", check")
        .required("time", "when the capacity changes", "start")
        .required("resource", "whose capacity")
        .required("capacity", "what is left, or is restored", "remaining");
  }

  private static TableDescription.Builder jobs() {
    return table("jobs", "fixed amounts of work that can wait")
        .neededBy("queue")
        .optionalFor("check")
        .required("job", "its name")
        .required("submit", "when it joins the line", "submit_time, submitted, arrival")
        .required(
            "levels", "the amounts at which it can run, as `2|4|8`", "size, amount, cores, cpus")
        .required("run_time", "how long it takes at the top level", "duration, elapsed")
        .optional(
            "speeds",
            "one a level, in any unit. Otherwise in proportion to the type that is cut most",
            "speedup, speedups")
        .optional(
            "estimate",
            "the run time that its owner expects",
            "time_limit, walltime, requested_time")
        .optional(
            "deadline",
            "when it must have ended: a time, like `submit`",
            "due, due_date, due_by, finish_by, not_after")
        .optional("owner", "whose earlier jobs predict its run time", "user, account")
        .replacement("a job log")
        .example(
            """
            job,submit,levels,run_time,estimate,deadline,owner
            genome,2027-01-11T08:00Z,16|32|64,2h,3h,,biology
            render,2027-01-11T08:10Z,32,1h,1h,2027-01-11T12:00Z,media
            tests,2027-01-11T08:20Z,4|8,10min,15min,,it
            """);
  }
}
