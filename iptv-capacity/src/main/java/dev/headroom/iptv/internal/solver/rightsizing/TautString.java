package dev.headroom.iptv.internal.solver.rightsizing;

/**
 * The shortest path through a tube, by the funnel method of Lee and Preparata (1984). Of all paths
 * in the tube, it minimises the sum of any convex function of the slopes. Linear time.
 */
final class TautString {
  /** How far before the tube a loose string is tied, so that it enters as good as level. */
  private static final double FAR = 1e12;

  /** The corners that the string may still bend around, on one side. The first is the apex. */
  private static final class Chain {
    final double[] x;
    final double[] y;
    int head;
    int tail;

    Chain(int points) {
      x = new double[points + 2];
      y = new double[points + 2];
    }

    void restart(double atX, double atY) {
      head = 0;
      tail = 0;
      x[0] = atX;
      y[0] = atY;
    }

    /** Returns a positive number if a point is above the line from a corner to the next. */
    double turn(int corner, double toX, double toY) {
      return (toY - y[corner]) * (x[corner + 1] - x[corner])
          - (y[corner + 1] - y[corner]) * (toX - x[corner]);
    }
  }

  private final Chain roof;
  private final Chain ground;

  /** The slope of the string from each whole x to the next. */
  private final double[] slopes;

  /** The x of the next point of the tube. */
  private int next;

  TautString(int length) {
    roof = new Chain(length + 1);
    ground = new Chain(length + 1);
    slopes = new double[length];
  }

  /** Begins a string at height 0 at x = 0. */
  void tie() {
    roof.restart(0, 0);
    ground.restart(0, 0);
    next = 1;
  }

  /** Begins a string that may enter the tube at any height from 0 to {@code high}. */
  void enterLoosely(double high) {
    roof.restart(-FAR, 0);
    ground.restart(-FAR, 0);
    next = 0;
    pass(0, high);
  }

  /** Leads the string through the tube at the next whole x. */
  void pass(double low, double high) {
    add(roof, ground, high, 1);
    add(ground, roof, low, -1);
    next++;
  }

  /** Ends the string at the next whole x, and returns its slopes until the next string begins. */
  double[] end(double height) {
    pass(height, height);
    while (roof.head < roof.tail) {
      follow(roof);
    }
    return slopes;
  }

  private void add(Chain own, Chain other, double height, int side) {
    while (own.tail > own.head && side * own.turn(own.tail - 1, next, height) <= 0) {
      own.tail--;
    }
    if (own.tail == own.head) {
      while (other.tail > other.head
          && other.x[other.head + 1] < next
          && side * other.turn(other.head, next, height) < 0) {
        follow(other);
      }
      own.restart(other.x[other.head], other.y[other.head]);
    }
    own.x[++own.tail] = next;
    own.y[own.tail] = height;
  }

  /** Fixes the string as far as a chain's next corner. */
  private void follow(Chain chain) {
    int corner = chain.head++;
    double slope =
        (chain.y[corner + 1] - chain.y[corner]) / (chain.x[corner + 1] - chain.x[corner]);
    for (int x = (int) Math.max(0, chain.x[corner]); x < chain.x[corner + 1]; x++) {
      slopes[x] = slope;
    }
  }
}
