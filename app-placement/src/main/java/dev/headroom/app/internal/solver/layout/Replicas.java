package dev.headroom.app.internal.solver.layout;

import java.util.ArrayList;
import java.util.List;

/** The instances of a machine, an application or a layout, in no fixed order. */
public class Replicas {
  private static final Replica[] NONE = {};

  Replica[] items = NONE;
  int size;

  Replicas() {}

  /** Returns the number of instances. */
  public final int size() {
    return size;
  }

  /** Returns one instance. Any start or stop may change which one has the index. */
  public final Replica replica(int index) {
    return items[index];
  }

  /** Returns the instances in a new list. */
  public final List<Replica> replicas() {
    List<Replica> replicas = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      replicas.add(items[i]);
    }
    return replicas;
  }

  /** Appends an instance and returns its place. */
  final int append(Replica replica) {
    if (size == items.length) {
      Replica[] larger = new Replica[Math.max(2, 2 * size)];
      System.arraycopy(items, 0, larger, 0, size);
      items = larger;
    }
    items[size] = replica;
    return size++;
  }

  /** Removes the instance at a place, and returns the one that takes the place over. */
  final Replica removeAt(int place) {
    items[place] = items[--size];
    return items[place];
  }
}
