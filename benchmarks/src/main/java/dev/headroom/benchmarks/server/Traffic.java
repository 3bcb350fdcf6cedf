package dev.headroom.benchmarks.server;

import static java.util.stream.Collectors.joining;

import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** A controller of each engine, and requests for it. The clients together overload it a little. */
enum Traffic {
  /** A torus of 100 nodes and 200 links, where a fifth of the nodes host each of two services. */
  SERVICE("service-placement", "admit") {
    @Override
    String scenario() {
      return "\"nodes\":"
          + rows(100, i -> "\"node\":\"n" + i + "\",\"capacity\":2000")
          + ",\"links\":"
          + rows(
              200,
              i ->
                  "\"from\":\"n"
                      + i / 2
                      + "\",\"to\":\"n"
                      + (i / 2 + (i % 2 == 0 ? 1 : 10)) % 100
                      + "\",\"delay\":"
                      + (1 + i % 7)
                      + ",\"bandwidth\":1000")
          + ",\"services\":"
          + rows(
              40,
              i ->
                  "\"node\":\"n"
                      + i * 7 % 100
                      + "\",\"service\":\""
                      + (i % 2 == 0 ? "firewall" : "nat")
                      + "\",\"cost\":1,\"complexity\":1");
    }

    @Override
    String request(RandomGenerator random) {
      return "\"source\":\"n"
          + random.nextInt(100)
          + "\",\"target\":\"n"
          + random.nextInt(100)
          + "\",\"bandwidth\":"
          + random.nextInt(10, 70)
          + ",\"chain\":\"firewall>nat\"";
    }
  },

  /** 100 resources, and requests of three levels that stay until they are released. */
  GRID("grid-provisioning", "request") {
    @Override
    String scenario() {
      return "\"resources\":" + rows(100, i -> "\"resource\":\"r" + i + "\",\"capacity\":44");
    }

    @Override
    String request(RandomGenerator random) {
      int least = random.nextInt(1, 9);
      return "\"start\":0,\"levels\":[" + least + "," + (least + 2) + "," + (least + 4) + "]";
    }
  };

  final String path;
  final String admission;

  Traffic(String engine, String admission) {
    path = "/v1/" + engine + "/controllers/load";
    this.admission = admission;
  }

  /** Returns the members of the scenario. */
  abstract String scenario();

  /** Returns the members of a request, but for its name. */
  abstract String request(RandomGenerator random);

  private static String rows(int count, IntFunction<String> members) {
    return IntStream.range(0, count).mapToObj(members).collect(joining("},{", "[{", "}]"));
  }
}
