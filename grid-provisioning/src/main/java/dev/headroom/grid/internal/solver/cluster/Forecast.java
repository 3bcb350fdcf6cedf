package dev.headroom.grid.internal.solver.cluster;

import dev.headroom.grid.model.ControllerState;

/** What the recent arrivals suggest about the next ones. It holds running means, not requests. */
public final class Forecast {

  /**
   * The running means follow about this many arrivals. A longer memory is steadier, but notices a
   * change in traffic later.
   */
  private static final int MEMORY = 128;

  /**
   * After this many mean gaps without an arrival, arrivals are taken to have stopped. A lower value
   * fills idle room sooner, but mistakes lulls for the end and makes needless moves.
   */
  private static final double LONGEST_SILENCE = 8;

  /**
   * Above this share of rejections, nobody is moved aside for a large request. A lower share
   * favours small requests sooner, and refuses large ones that would have done no harm.
   */
  private static final double OVERLOAD = 0.01;

  /**
   * Above this share of rejections, arrivals go to the host with the most slack. That admits more
   * requests, but no longer picks the host that earns most.
   */
  private static final double HEAVY_OVERLOAD = 0.3;

  /**
   * When few requests are rejected, others are moved aside for a claim of up to this many times the
   * mean. A larger value admits more large requests, at the expense of small ones.
   */
  private static final double MOST_MEAN_CLAIMS = 1.5;

  /** The same limit when all requests are rejected. Between the two it falls linearly. */
  private static final double FEWEST_MEAN_CLAIMS = 0.35;

  private final ControllerState.Traffic traffic;

  Forecast(ControllerState.Traffic traffic) {
    this.traffic = traffic;
  }

  public ControllerState.Traffic traffic() {
    return traffic;
  }

  Forecast after(double now, double claim, boolean admitted) {
    long seen = traffic.arrivals();
    double gap = seen == 0 ? 0 : now - traffic.lastArrival();
    return new Forecast(
        new ControllerState.Traffic(
            seen + 1,
            now,
            traffic.meanGap() + (gap - traffic.meanGap()) / Math.max(1, Math.min(seen, MEMORY)),
            traffic.rejectedShare() + ((admitted ? 0 : 1) - traffic.rejectedShare()) / MEMORY,
            traffic.meanClaim()
                + (admitted ? (claim - traffic.meanClaim()) / Math.min(seen + 1, MEMORY) : 0)));
  }

  /** Returns the seconds that the next arrival is expected to take, or infinity if none is. */
  public double gap(double now) {
    boolean flowing =
        traffic.arrivals() >= MEMORY / 4
            && now - traffic.lastArrival() < LONGEST_SILENCE * traffic.meanGap();
    return flowing ? traffic.meanGap() : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the largest claim for which making room is expected to admit more than it keeps out.
   */
  public double largestWorthwhileClaim() {
    return traffic.arrivals() < MEMORY || traffic.rejectedShare() <= OVERLOAD
        ? Double.POSITIVE_INFINITY
        : traffic.meanClaim()
            * (MOST_MEAN_CLAIMS
                - (MOST_MEAN_CLAIMS - FEWEST_MEAN_CLAIMS) * traffic.rejectedShare());
  }

  public boolean isHeavilyOverloaded() {
    return traffic.arrivals() >= MEMORY && traffic.rejectedShare() > HEAVY_OVERLOAD;
  }
}
