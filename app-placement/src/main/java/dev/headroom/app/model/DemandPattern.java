package dev.headroom.app.model;

/** How generated demand changes from cycle to cycle. */
public enum DemandPattern {
  /** Each demand is drawn within 20% of its first value. */
  VARY_ALL,
  /** Up to 10% of the two largest demands' sum passes from one to the other. */
  VARY_TWO,
  /** All demands are drawn anew. */
  RESET_ALL,
  /** The system starts idle, and each cycle brings one more application's demand. */
  ADD_APPS
}
