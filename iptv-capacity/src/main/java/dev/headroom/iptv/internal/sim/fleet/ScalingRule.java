package dev.headroom.iptv.internal.sim.fleet;

/** What starts and stops a fleet's servers. An instance drives one replay. */
public interface ScalingRule {
  /** Returns the servers that are ready as the replay begins. */
  long running();

  /** Starts and stops servers at the beginning of a slot, before its arrivals are known. */
  void decide(int slot, Fleet fleet);
}
