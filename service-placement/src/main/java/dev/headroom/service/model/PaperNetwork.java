package dev.headroom.service.model;

/** The 96-node networks on which Huang, Ganapathy and Wolf compare their algorithms. */
public enum PaperNetwork {
  /** Four services, and just enough of every resource for plain shortest paths. */
  NETWORK_1(10_000),
  /** Two subnets with one service each, joined by 192 narrow links. */
  NETWORK_2(200);

  private final int requests;

  PaperNetwork(int requests) {
    this.requests = requests;
  }

  /** Returns the number of requests in the paper's experiment. */
  public int requests() {
    return requests;
  }
}
