package dev.headroom.change.internal.solver.queueing;

/** Serves a {@link JobSource} as time passes. */
public interface OnlinePolicy {
  /** Handles every event before a time. */
  void runUntil(long time);
}
