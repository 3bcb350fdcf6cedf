package dev.headroom.service.internal.solver.graph;

/** An admissible heuristic for A*: a lower bound on the weight from a state to the target. */
interface Estimate {

  /** Estimates 0 everywhere, which turns A* into Dijkstra's algorithm. */
  Estimate ZERO =
      new Estimate() {
        @Override
        public void prepare(Demand demand) {}

        @Override
        public double from(int node, int layer) {
          return 0;
        }
      };

  /** Prepares for the walks of one demand. */
  void prepare(Demand demand);

  /** Returns whether the bound is the true weight while the network is idle. */
  default boolean tight() {
    return false;
  }

  /** Returns the bound from a node in a layer to the target, infinite only if no walk exists. */
  double from(int node, int layer);
}
