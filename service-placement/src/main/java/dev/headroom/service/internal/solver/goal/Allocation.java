package dev.headroom.service.internal.solver.goal;

import static java.util.Objects.requireNonNull;

import dev.headroom.service.internal.solver.Holding;
import dev.headroom.service.internal.solver.graph.Topology;
import dev.headroom.service.internal.solver.graph.Walk;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A plan that keeps every rule while it is changed: each leg's walk, and the room that is left. */
final class Allocation {
  private final Traffic traffic;
  private final long[][] residual;
  private final long[] capacity;
  private final double[] whole;
  private final long[] least;
  private final @Nullable Walk[] walks;
  private long value;
  private double delay;

  Allocation(Traffic traffic) {
    this.traffic = traffic;
    Topology topology = traffic.topology;
    capacity = topology.resources().capacities();
    least = topology.resources().capacities();
    whole = new double[capacity.length];
    Arrays.setAll(
        whole, resource -> (double) Math.max(1, topology.resources().wholeCapacity(resource)));
    residual = new long[traffic.timetable.periods()][];
    Arrays.setAll(residual, period -> topology.resources().capacities());
    walks = new Walk[traffic.legs.size()];
    traffic.fixed.forEach(this::reserve);
    for (int leg = 0; leg < walks.length; leg++) {
      set(leg, traffic.firstWalks.get(leg));
    }
  }

  /** Takes room for a walk that belongs to no leg. */
  void reserve(Holding held) {
    periodsOf(held).forEach(room -> held.demand().reserve(held.walk(), room));
  }

  void release(Holding held) {
    periodsOf(held).forEach(room -> held.demand().release(held.walk(), room));
  }

  private List<long[]> periodsOf(Holding held) {
    Leg span = traffic.timetable.leg(Topology.NONE, held.demand(), held.from(), held.until());
    return Arrays.asList(residual).subList(span.first(), span.end());
  }

  /** Returns the utilisation up to which resources may be filled with no harm to the goal. */
  double ceiling() {
    // The margin keeps a load that equals the peak from being lost to rounding.
    return traffic.lowersDelay() ? Double.POSITIVE_INFINITY : peak() * (1 + 1e-14);
  }

  /** Returns the value of the legs that have a walk, in units. */
  long value() {
    return value;
  }

  /** Returns the delay of the legs that have a walk, in units. */
  double delay() {
    return delay;
  }

  /** Returns the highest utilisation of any resource in any period. */
  double peak() {
    double peak = 0;
    for (long[] room : residual) {
      for (int resource = 0; resource < room.length; resource++) {
        peak = Math.max(peak, utilisationAt(resource, room[resource]));
      }
    }
    traffic.steps += (long) residual.length * capacity.length / 4;
    return peak;
  }

  /** Returns the figure that the goal lowers. */
  double cost() {
    return traffic.lowersDelay() ? delay : peak();
  }

  double utilisation(int period, int resource) {
    return utilisationAt(resource, residual[period][resource]);
  }

  /** Returns the utilisation of a resource that has so much room left. */
  double utilisationAt(int resource, long room) {
    return (capacity[resource] - room) / whole[resource];
  }

  /** Returns the capacities cut down so that no resource can get fuller than a utilisation. */
  long[] capacitiesUpTo(double utilisation) {
    long[] cut = new long[capacity.length];
    Arrays.setAll(cut, each -> Math.min(capacity[each], (long) (utilisation * whole[each])));
    return cut;
  }

  @Nullable Walk walk(int leg) {
    return walks[leg];
  }

  @Nullable Walk[] copyWalks() {
    return walks.clone();
  }

  /** Returns the room that a leg finds in each resource. The next call overwrites the array. */
  long[] room(int leg) {
    return room(traffic.legs.get(leg));
  }

  private long[] room(Leg leg) {
    System.arraycopy(residual[leg.first()], 0, least, 0, least.length);
    for (int period = leg.first() + 1; period < leg.end(); period++) {
      for (int resource = 0; resource < least.length; resource++) {
        least[resource] = Math.min(least[resource], residual[period][resource]);
      }
    }
    traffic.countPeriods(leg, leg.end() - leg.first() > 1 ? least.length : least.length / 16);
    return leg.close(least);
  }

  /** Returns the room that a leg would find if the capacities were these lower ones. */
  long[] roomUpTo(Leg leg, long[] lower) {
    long[] room = room(leg);
    Arrays.setAll(room, resource -> room[resource] - capacity[resource] + lower[resource]);
    return room;
  }

  /** Returns whether a leg that has no walk may take this one. */
  boolean fits(int leg, Walk walk) {
    return traffic.legs.get(leg).demand().allows(walk, room(leg));
  }

  /** Gives a leg a walk that fits, or none, in place of the one that it has. */
  void set(int index, @Nullable Walk walk) {
    Leg leg = traffic.legs.get(index);
    Walk old = walks[index];
    if (old != null) {
      value -= traffic.value(leg.request());
      delay -= old.delay();
      for (int period = leg.first(); period < leg.end(); period++) {
        leg.demand().release(old, residual[period]);
      }
    }
    if (walk != null) {
      value += traffic.value(leg.request());
      delay += walk.delay();
      for (int period = leg.first(); period < leg.end(); period++) {
        leg.demand().reserve(walk, residual[period]);
      }
    }
    walks[index] = walk;
  }

  /** Gives all legs walks that are known to fit together. */
  void setAll(@Nullable Walk[] all) {
    for (int leg = 0; leg < all.length; leg++) {
      set(leg, null);
    }
    for (int leg = 0; leg < all.length; leg++) {
      set(leg, all[leg]);
    }
  }

  /**
   * Moves the legs to wanted walks, which may not fit together. The widest go first, and one that
   * does not fit takes its fastest walk. If that leaves any without, each leg moves from its old
   * walk instead, and only if it can.
   */
  void approach(@Nullable Walk[] wanted) {
    @Nullable Walk[] before = copyWalks();
    List<Integer> widestFirst =
        IntStream.range(0, walks.length)
            .filter(leg -> before[leg] != null && !before[leg].equals(wanted[leg]))
            .boxed()
            .sorted(Comparator.comparingDouble(leg -> -traffic.legs.get(leg).bandwidth()))
            .toList();
    widestFirst.forEach(leg -> set(leg, null));
    for (int leg : widestFirst) {
      Walk walk = requireNonNull(wanted[leg]);
      set(leg, fits(leg, walk) ? walk : traffic.fastest(traffic.legs.get(leg), room(leg)));
      if (walks[leg] == null) {
        setAll(before);
        widestFirst.forEach(each -> moveIfItFits(each, requireNonNull(wanted[each])));
        return;
      }
    }
  }

  private void moveIfItFits(int leg, Walk walk) {
    Walk old = walks[leg];
    set(leg, null);
    set(leg, fits(leg, walk) ? walk : old);
  }

  /** Moves each leg to its fastest walk that does no harm to the goal. */
  void shorten(Effort effort) {
    long[] ceiling = capacitiesUpTo(ceiling());
    for (int index = 0; index < walks.length && !effort.exhausted(); index++) {
      Leg leg = traffic.legs.get(index);
      Walk old = walks[index];
      if (old != null && traffic.detour(leg, old)) {
        set(index, null);
        Walk fastest = traffic.fastest(leg, roomUpTo(leg, ceiling));
        set(index, fastest != null && fastest.delay() < old.delay() ? fastest : old);
      }
    }
  }
}
