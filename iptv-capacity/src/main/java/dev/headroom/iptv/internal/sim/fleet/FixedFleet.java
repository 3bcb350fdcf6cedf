package dev.headroom.iptv.internal.sim.fleet;

import java.util.Optional;

/**
 * The same servers in every slot, as far as the limits allow.
 *
 * @param running how many
 */
public record FixedFleet(long running) implements ScalingRule {
  @Override
  public void decide(int slot, Fleet fleet) {
    fleet.scaleTo(running);
  }

  /**
   * Returns the smallest fleet that leaves at most so many requests late, unless the server limits
   * rule out all. Another server delays no request, so bisection finds it.
   */
  public static Optional<FixedFleet> smallest(Stretch stretch, long mostLate) {
    long busiest = 0;
    for (int slot = stretch.from(); slot < stretch.until(); slot++) {
      busiest = Math.max(busiest, stretch.arrivals(slot));
    }
    long enough = busiest * stretch.rate().slots() / stretch.rate().requests() + 1;
    if (!suffice(stretch, enough, mostLate)) {
      return Optional.empty();
    }
    long tooFew = -1;
    while (enough - tooFew > 1) {
      long middle = tooFew + (enough - tooFew) / 2;
      if (suffice(stretch, middle, mostLate)) {
        enough = middle;
      } else {
        tooFew = middle;
      }
    }
    return Optional.of(new FixedFleet(enough));
  }

  private static boolean suffice(Stretch stretch, long servers, long mostLate) {
    return Replay.tally(stretch, new FixedFleet(servers), mostLate).late() <= mostLate;
  }
}
