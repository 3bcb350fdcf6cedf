package dev.headroom.server.internal.controller;

import java.util.ArrayList;
import java.util.List;

/**
 * What a call has done to a controller's {@linkplain LiveController#state state}. Recovery applies
 * it to the last snapshot, and so never runs an algorithm again.
 *
 * <p>The edits must cover all that was promised to clients. What an algorithm has merely learnt may
 * be left to the next snapshot. Places in the state are JSON pointers, such as {@code /queue/jobs}.
 */
public final class Change {
  private final boolean whole;
  private final List<List<Object>> edits = new ArrayList<>();

  private Change(boolean whole) {
    this.whole = whole;
  }

  /** Returns a change that has no edits yet. */
  public static Change edits() {
    return new Change(false);
  }

  /** Returns a change that may touch anything, and so is stored as a new snapshot. */
  public static Change whole() {
    return new Change(true);
  }

  /** Sets a member, and returns this change. */
  public Change set(String member, Object value) {
    edits.add(List.of("set", member, value));
    return this;
  }

  /**
   * Replaces the entry of a list that has the same name under {@code key}, or else appends this
   * one. Returns this change.
   */
  public Change put(String list, String key, Object entry) {
    edits.add(List.of("put", list, key, entry));
    return this;
  }

  /** Removes any entry of a list that has this name under {@code key}, and returns this change. */
  public Change remove(String list, String key, String name) {
    edits.add(List.of("remove", list, key, name));
    return this;
  }

  /** Returns whether the whole state must be stored. */
  public boolean isWhole() {
    return whole;
  }

  /** Returns the edits as they are stored: each is its method's name, and then the arguments. */
  public List<List<Object>> stored() {
    return edits;
  }
}
