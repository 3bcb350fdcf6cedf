package dev.headroom.grid.internal.solver;

import com.google.common.collect.Iterables;
import dev.headroom.grid.model.Resource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A resource and who is on it. Only {@link Cluster} changes it. */
final class Host {
  static final Comparator<Host> BY_NUMBER = Comparator.comparingInt(host -> host.number);

  private static final Comparator<Part> BY_ADMISSION =
      Comparator.comparing(Part::tenant, Tenant.BY_SERIAL);

  final int number;
  final Resource resource;
  final double[] unitPrices;
  final long[] capacity;

  /** The capacity less what running tenants hold. */
  final long[] free;

  /** The capacity less the floors of running tenants. */
  final long[] slack;

  /** The parts of running tenants, in the order of admission. */
  final List<Part> running = new ArrayList<>(4);

  /** The parts of reservations that have not started, in the order of admission. */
  final List<Part> reserved = new ArrayList<>(0);

  /** Its entries in rankings, which go stale when it changes. */
  final List<Ranking.Entry> entries = new ArrayList<>(4);

  /** The last call in which a tenant moved here. */
  long receivedInCall = -1;

  private boolean isCounted;
  private double rate;
  private double hunger;

  private record Change(double time, boolean isEnd, Part part) {}

  Host(int number, Resource resource, Scales scales) {
    this.number = number;
    this.resource = resource;
    this.unitPrices = scales.unitPrices(resource.price());
    this.capacity = scales.capacity(resource.capacity());
    this.free = capacity.clone();
    this.slack = capacity.clone();
  }

  void add(Part part) {
    List<Part> parts = part.tenant().running ? running : reserved;
    parts.add(-1 - Collections.binarySearch(parts, part, BY_ADMISSION), part);
    if (part.tenant().running) {
      Units.subtract(free, part.held());
      Units.subtract(slack, part.floor());
      changed();
    }
  }

  void remove(Part part) {
    List<Part> parts = part.tenant().running ? running : reserved;
    parts.remove(Collections.binarySearch(parts, part, BY_ADMISSION));
    if (part.tenant().running) {
      Units.add(free, part.held());
      Units.add(slack, part.floor());
      changed();
    }
  }

  void resize(long[] newCapacity) {
    long[] growth = Units.minus(newCapacity, capacity);
    Units.add(capacity, growth);
    Units.add(free, growth);
    Units.add(slack, growth);
    changed();
  }

  /** Returns the revenue a second of the tenants that are whole on this host. */
  double rate() {
    recount();
    return rate;
  }

  /** Returns how much more a second its whole tenants would earn if each had its best place. */
  double hunger() {
    recount();
    return hunger;
  }

  /**
   * Returns what can still be guaranteed from one time until another: the least, over that time, of
   * the capacity less all floors. The caller must not change or keep the array.
   */
  long[] room(double now, double from, double until) {
    if (reserved.isEmpty() && from <= now) {
      return slack;
    }
    long[] room = capacity.clone();
    List<Change> changes = new ArrayList<>();
    for (Part part : Iterables.concat(running, reserved)) {
      Tenant tenant = part.tenant();
      double start = tenant.request.start();
      if (tenant.end > from && start < until) {
        if (start <= from) {
          Units.subtract(room, part.floor());
        } else {
          changes.add(new Change(start, false, part));
        }
        changes.add(new Change(tenant.end, true, part));
      }
    }
    changes.sort(Comparator.comparingDouble(Change::time).thenComparing(change -> !change.isEnd()));
    long[] least = room.clone();
    for (Change change : changes) {
      if (change.isEnd()) {
        Units.add(room, change.part().floor());
      } else {
        Units.subtract(room, change.part().floor());
        Arrays.setAll(least, type -> Math.min(least[type], room[type]));
      }
    }
    return least;
  }

  private void recount() {
    if (isCounted) {
      return;
    }
    isCounted = true;
    rate = 0;
    hunger = 0;
    for (Part part : running) {
      Tenant tenant = part.tenant();
      if (!tenant.placement.isSplit()) {
        double earned = tenant.rate(this, tenant.level());
        rate += earned;
        hunger += tenant.bestRate - earned;
      }
    }
  }

  private void changed() {
    isCounted = false;
    for (Ranking.Entry entry : entries) {
      entry.markStale();
    }
  }
}
