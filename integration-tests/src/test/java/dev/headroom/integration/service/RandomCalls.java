package dev.headroom.integration.service;

import java.util.Random;

/**
 * Seeded calls of every kind. Few names are used, so that they recur and some calls are refused.
 */
final class RandomCalls {
  static final String RESOURCES =
      """
      'resources': [{'resource': 'r0', 'capacity': 'cpu=16 gpu=2'}, {'resource': 'r1', 'capacity': 'cpu=12 gpu=4'},
                    {'resource': 'r2', 'capacity': 'cpu=24', 'price': 2}]
      """;

  record Call(String name, String members) {}

  private final Random random;
  private double now;

  RandomCalls(long seed) {
    random = new Random(seed);
  }

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Returns a call on the network {@link Remote#DIAMOND}. */
  Call onNetwork(boolean withBackups) {
    String request = "'request': 'q" + random.nextInt(16) + "'";
    String bandwidth = ", 'bandwidth': " + (1 + random.nextInt(300)) / 7.0;
    String link = "'link': '" + any("a-b", "b-c", "a-d", "d-c", "a-c") + "'";
    int kind = random.nextInt(100);
    if (kind < 50) {
      return new Call(
          "admit",
          request
              + bandwidth
              + ", 'source': 'a', 'target': '"
              + any("b", "c")
              + "', 'chain': '"
              + any("", "firewall")
              + "', 'value': "
              + (1 + random.nextInt(50))
              + ", 'protect': "
              + (withBackups && random.nextInt(4) == 0));
    } else if (kind < 88) {
      return kind < 76 ? new Call("release", request) : new Call("resize", request + bandwidth);
    }
    return switch (kind % 6) {
      case 0 -> new Call("fail", link);
      case 1 -> new Call("setCapacity", link + ", 'capacity': " + (50 + random.nextInt(100)));
      case 2 ->
          new Call("add", "'link': 'a-c', 'from': 'a', 'to': 'c', 'delay': 3, 'bandwidth': 40");
      case 3 -> new Call("remove", "'link': 'a-c'");
      default -> new Call("restore", link);
    };
  }

  /** Returns a call on a cluster of {@link #RESOURCES}. */
  Call onCluster(boolean withJobs) {
    now += random.nextInt(30) / 7.0;
    String time = "'time': " + now;
    String request = time + ", 'request': 'q" + random.nextInt(24) + "'";
    String job = time + ", 'job': 'j" + random.nextInt(8) + "'";
    int cores = 1 + random.nextInt(6);
    String gpu = any("", "", " gpu=0.5", " gpu=1");
    String levels = ", 'levels': ['cpu=%d%s', 'cpu=%d%s']".formatted(cores, gpu, 2 * cores, gpu);
    double start = now + (random.nextInt(4) == 0 ? random.nextInt(30) : 0);
    int kind = random.nextInt(100);
    if (kind < 50) {
      return new Call(
          "request",
          request
              + levels
              + ", 'start': "
              + start
              + ", 'end': "
              + (start + 1 + random.nextInt(90))
              + any(
                  "",
                  "",
                  ", 'splittable': true",
                  ", 'max_moves': 1",
                  ", 'price': 9",
                  ", 'prices': [{'price': " + cores + "}]"));
    } else if (kind < 66) {
      return kind < 58
          ? new Call("release", request)
          : new Call("extend", request + ", 'end': " + (now + 120));
    } else if (kind < 86 && withJobs) {
      return kind < 76
          ? new Call("finish", job)
          : new Call(
              "submit", job + levels + any("", ", 'estimate': 20, 'deadline': " + (now + 100)));
    } else if (kind < 93) {
      return new Call(any("advance", "reoptimize"), time);
    }
    return switch (kind) {
      case 93 -> new Call("addResource", time + ", 'resource': 'r3', 'capacity': 'cpu=8'");
      case 94 -> new Call("removeResource", time + ", 'resource': 'r3'");
      case 95 ->
          new Call(
              "resize",
              time
                  + ", 'resources': [{'resource': 'r0', 'capacity': 'cpu=16 gpu=2'}, {'resource': 'r2', 'capacity': 'cpu=20'}]");
      default ->
          new Call(
              any("degrade", "restore"),
              time
                  + ", 'resource': '"
                  + any("r0", "r2")
                  + "', 'capacity': 'cpu="
                  + 4 * cores
                  + "'");
    };
  }
}
