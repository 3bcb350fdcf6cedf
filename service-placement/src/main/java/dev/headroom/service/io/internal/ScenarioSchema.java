package dev.headroom.service.io.internal;

import static dev.headroom.frontend.internal.schema.TableDescription.table;

import dev.headroom.frontend.internal.schema.Schema;
import dev.headroom.frontend.internal.schema.TableDescription;

/** Describes the tables of a scenario, with a ring of four nodes as their example. */
public final class ScenarioSchema {
  private static final String VERBS = "route, plan, survive, compare, check";

  /** All tables. */
  public static final Schema TABLES =
      Schema.of(nodes(), links(), services(), requests(), failures());

  private ScenarioSchema() {}

  private static TableDescription.Builder nodes() {
    return table("nodes", "the places that links join")
        .alias("routers, sites")
        .neededBy(VERBS)
        .required("node", "its name")
        .required(
            "capacity",
            "how much it can process: bandwidth × complexity, over all services that run there. Passing through takes none")
        .optional("longitude", "in degrees, for the report's map")
        .optional("latitude", "in degrees, with `longitude`")
        .example(
            """
            node,capacity
            office,0
            north,2000
            south,1000
            datacentre,0
            """);
  }

  private static TableDescription.Builder links() {
    return table("links", "what joins the nodes")
        .alias("edges, circuits")
        .neededBy(VERBS)
        .optional(
            "link", "its name. Without one it is `from-to`, and its parallels `from-to#2` and on")
        .required("from", "the node at one end", "source, src, a_end")
        .required("to", "the node at the other", "target, dst, z_end")
        .required("delay", "the time to cross it", "latency")
        .required("bandwidth", "how much it carries", "capacity, speed")
        .optional(
            "directed",
            "`true`: it runs one way. `false`: both ways. Otherwise `--links` decides",
            "one_way, unidirectional, simplex")
        .optional(
            "risks",
            "the ducts or sites that it shares with others, as `duct-1|site-2`",
            "srlg, srlgs, shared_risk, risk_group, risk_groups, duct, conduit")
        .example(
            """
            from,to,delay,bandwidth,risks
            office,north,1,1000,
            north,datacentre,1,1000,duct-1
            office,south,2,1000,
            south,datacentre,2,1000,
            north,south,1,500,duct-1
            """);
  }

  private static TableDescription.Builder services() {
    return table("services", "a row for each service on each node that hosts it")
        .alias("vnfs, functions")
        .neededBy(VERBS)
        .required("node", "the host")
        .required("service", "the name by which chains ask for it")
        .required("cost", "the delay that it adds there", "processing_delay, latency")
        .required("complexity", "the node's capacity that one unit of bandwidth takes")
        .example(
            """
            node,service,cost,complexity
            north,firewall,0.5,1
            south,firewall,0.5,1
            north,nat,0.2,0.5
            south,nat,0.2,0.5
            """);
  }

  private static TableDescription.Builder requests() {
    return table("requests", "the connections that are asked for")
        .alias("demands, flows, connections")
        .neededBy(VERBS)
        .required("request", "its name")
        .required("source", "the node at which it starts", "from, src")
        .required("target", "the node at which it ends", "to, dst, destination")
        .required("bandwidth", "how much it takes", "rate, demand")
        .required(
            "chain",
            "the services that it passes in order, as `firewall>nat`, or empty",
            "services, service_chain, sfc")
        .optional(
            "max_delay",
            "the most that its links and services may cost together. Default: no limit",
            "max_latency, latency, delay, latency_budget, delay_budget, delay_limit, latency_limit, sla")
        .optional("value", "what accepting it is worth. Default: 1", "revenue, weight")
        .optional("start", "when it arrives. Default: 0", "start_time, arrival, arrival_time")
        .optional("end", "when it leaves. Default: never", "end_time, departure, until, expires")
        .optional(
            "protect",
            "`true`: it is admitted only with a backup that shares no link or risk",
            "protected, protection, backup, redundant, diverse")
        .example(
            """
            request,source,target,bandwidth,chain,max_delay,value,protect
            payments,office,datacentre,200,firewall,10,5,true
            mail,office,datacentre,100,firewall>nat,,1,
            video,datacentre,office,400,,5,2,
            """);
  }

  private static TableDescription.Builder failures() {
    return table("failures", "outages of links and nodes")
        .alias("outages, maintenance, maintenance_windows, downtime")
        .optionalFor(VERBS)
        .required("time", "when it fails", "start, from")
        .optional("link", "the link that fails. Give this or `node`")
        .optional("node", "the node that fails, and takes its links down with it")
        .optional(
            "until",
            "when it is repaired. Default: never",
            "end, end_time, to, restored, repaired");
  }
}
