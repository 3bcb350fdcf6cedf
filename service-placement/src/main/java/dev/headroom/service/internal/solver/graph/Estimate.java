package dev.headroom.service.internal.solver.graph;

/** A lower bound on the weight that a walk has still to add, which steers a search. */
interface Estimate {
  /** Knows nothing, and so turns A* into Dijkstra's algorithm. */
  Estimate ZERO =
      new Estimate() {
        @Override
        public void aim(Demand demand) {}

        @Override
        public double from(int node, int layer) {
          return 0;
        }
      };

  /** Prepares for the walks of one demand. */
  void aim(Demand demand);

  /** Returns the bound from a node in a layer to the target, infinite only if no walk exists. */
  double from(int node, int layer);
}
