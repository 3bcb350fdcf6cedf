package dev.headroom.grid.internal.solver;

import dev.headroom.grid.model.Request;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request that the controller is deciding on, or has admitted. */
final class Tenant {
  static final Comparator<Tenant> BY_SERIAL = Comparator.comparingLong(tenant -> tenant.serial);

  final Request request;
  final long serial;
  final double end;
  final long[][] levels;
  final Tariff tariff;
  private final int mostMoves;

  /** The hosts that it may use, in the order of their numbers; empty for all. */
  final List<Host> allowed;

  /** The type of resource of which it needs the largest share. Searches go by that type. */
  int scarceType;

  /** No placement earns more a second. */
  double bestRate;

  Placement placement = Placement.NONE;
  boolean running;
  int moves;

  /** What it held when the present call began; null while the call has not touched it. */
  @Nullable Placement before;

  Tenant(Request request, long serial, long[][] levels, Tariff tariff, List<Host> allowed) {
    this.request = request;
    this.serial = serial;
    this.end = request.end();
    this.mostMoves = request.maxMoves().orElse(Integer.MAX_VALUE);
    this.levels = levels;
    this.tariff = tariff;
    this.allowed = allowed;
  }

  long[] minimum() {
    return levels[0];
  }

  int level() {
    return placement.level();
  }

  double duration() {
    return end - request.start();
  }

  boolean canRise() {
    return placement.level() < topLevel();
  }

  int topLevel() {
    return levels.length - 1;
  }

  /** Returns what it held when the present call began. */
  Placement origin() {
    return before != null ? before : running ? placement : Placement.NONE;
  }

  /** Returns whether it may take up a host that it did not hold when the call began. */
  boolean mayMove() {
    return moves < mostMoves || origin().isEmpty();
  }

  boolean mayUse(Host host) {
    return mayMove()
        ? allowed.isEmpty() || Collections.binarySearch(allowed, host, Host.BY_NUMBER) >= 0
        : origin().partOn(host) != null;
  }

  /** Returns the only hosts that it may use now; empty if it may use all. */
  List<Host> confinement() {
    return mayMove() ? allowed : origin().hosts();
  }

  /** Returns its revenue a second at a level on one host. */
  double rate(Host host, int level) {
    return Units.dot(levels[level], tariff.unitPrices(host, level));
  }

  /** Returns its revenue a second under a placement. */
  double rate(Placement under) {
    double rate = 0;
    for (Part part : under.parts()) {
      rate += Units.dot(part.held(), tariff.unitPrices(part.host(), under.level()));
    }
    return rate;
  }

  /** Returns the highest level that fits in the room, or -1. */
  int highestLevelIn(long[] room) {
    int level = levels.length - 1;
    while (level >= 0 && !Units.fits(levels[level], room)) {
      level--;
    }
    return level;
  }

  /** Returns a placement on one host, from which it may be lowered to its minimum. */
  Placement on(Host host, int level) {
    return new Placement(level, List.of(new Part(this, host, levels[level], levels[0])));
  }
}
