package dev.headroom.common.graph;

import java.util.Arrays;
import java.util.NoSuchElementException;

/**
 * A priority queue of the numbers below a capacity, each at most once, that allocates nothing.
 *
 * <p>It is a 4-ary heap that knows each item's position: O(log n) to offer or poll.
 */
public final class MinHeap {
  private static final int ARITY = 4;
  private static final int ABSENT = -1;

  private final int[] items;
  private final double[] keys;
  private final int[] positions;
  private int size;

  /** Creates an empty queue for the items 0 to {@code capacity - 1}. */
  public MinHeap(int capacity) {
    items = new int[capacity];
    keys = new double[capacity];
    positions = new int[capacity];
    Arrays.fill(positions, ABSENT);
  }

  /** Returns whether no item waits. */
  public boolean isEmpty() {
    return size == 0;
  }

  /** Adds an item, or lowers its key. A waiting item with a lower key keeps that. */
  public void offer(int item, double key) {
    int position = positions[item];
    if (position == ABSENT) {
      position = size++;
    } else if (keys[position] <= key) {
      return;
    }
    while (position > 0 && keys[(position - 1) / ARITY] > key) {
      int parent = (position - 1) / ARITY;
      put(position, items[parent], keys[parent]);
      position = parent;
    }
    put(position, item, key);
  }

  /** Removes and returns an item with the least key. */
  public int poll() {
    if (size == 0) {
      throw new NoSuchElementException("The heap is empty.");
    }
    int least = items[0];
    int last = items[--size];
    double key = keys[size];
    int position = 0;
    for (int first = 1; first < size; first = ARITY * position + 1) {
      int child = first;
      for (int other = first + 1; other < Math.min(size, first + ARITY); other++) {
        if (keys[other] < keys[child]) {
          child = other;
        }
      }
      if (keys[child] >= key) {
        break;
      }
      put(position, items[child], keys[child]);
      position = child;
    }
    put(position, last, key);
    positions[least] = ABSENT;
    return least;
  }

  /** Removes all items, in time proportional to their number. */
  public void clear() {
    while (size > 0) {
      positions[items[--size]] = ABSENT;
    }
  }

  private void put(int position, int item, double key) {
    items[position] = item;
    keys[position] = key;
    positions[item] = position;
  }
}
