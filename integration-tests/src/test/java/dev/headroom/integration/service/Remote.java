package dev.headroom.integration.service;

import tools.jackson.databind.JsonNode;

/** One controller of a server. In the JSON that it is given, apostrophes stand for quotes. */
record Remote(Client client, String engine, String name) {
  static final String SERVICE = "service-placement";
  static final String GRID = "grid-provisioning";

  /** A fast way from a to c through the firewall at b, and a slow one through that at d. */
  static final String DIAMOND =
      """
      'nodes': [['node', 'capacity'], ['a', 0], ['b', 500], ['c', 0], ['d', 500]],
      'links': [['from', 'to', 'delay', 'bandwidth'],
                ['a', 'b', 1, 100], ['b', 'c', 1, 100], ['a', 'd', 5, 100], ['d', 'c', 5, 100]],
      'services': [{'node': 'b', 'service': 'firewall', 'cost': 0.5, 'complexity': 1},
                   {'node': 'd', 'service': 'firewall', 'cost': 0.5, 'complexity': 1}]
      """;

  String path() {
    return "/v1/" + engine + "/controllers/" + name;
  }

  Client.Reply put(String tables, String options) {
    String body = "{'scenario': {" + tables + "}, 'options': {" + options + "}}";
    return client.send("PUT", path(), body.replace('\'', '"'));
  }

  /** Makes a call whose row has these members. */
  Client.Reply call(String call, String members, String... headers) {
    return client.send(
        "POST", path() + "/" + call, "{" + members.replace('\'', '"') + "}", headers);
  }

  JsonNode show() {
    return client.get(path()).is(200);
  }

  JsonNode state() {
    return call("snapshot", "").is(200).get("state");
  }

  Client.Reply decisions(String query) {
    return client.get(path() + "/decisions?" + query);
  }
}
