package dev.headroom.grid.internal.solver.policy.fragmentation;

import dev.headroom.grid.internal.solver.cluster.Scales;
import dev.headroom.grid.internal.solver.cluster.Units;
import dev.headroom.grid.internal.solver.policy.fragmentation.RequestMix.Shape;
import dev.headroom.grid.internal.solver.policy.fragmentation.RequestMix.Summary;
import java.util.Arrays;
import java.util.List;

/**
 * Measures how much of a host's free room the coming requests cannot use, in revenue a second.
 *
 * <p>The first term is that of Weng and others, "Beware of Fragmentation", USENIX ATC 2023: what
 * one request drawn from the mix could not use. That is all the room if it does not fit, and else
 * the devices with too little free for it. This term sees a stranded type only when the next
 * request no longer fits. So we add a second: what would be left if mean requests, divisible at
 * will, filled the host until one type ran out. Neither sees that a gap may suit many requests and
 * be needed by one kind of them. So a third counts what of each device's gap is wasted by its
 * {@link DeviceValues}. A measurement takes O(shapes × (types + devices)).
 */
final class Fragmentation {

  /**
   * The weight of the second term. More keeps the types of a host in proportion, at the expense of
   * gaps that suit single requests. Results differ little from 1 to 3.
   */
  private static final double PROPORTION_WEIGHT = 2;

  /**
   * The weight of the third term. More follows the best patterns of shares more strictly, at the
   * expense of the other types. Results differ little from 10 to 30.
   */
  private static final double PATTERN_WEIGHT = 10;

  /**
   * The best way to put an amount in a room.
   *
   * @param rise how much the fragmentation grows; infinite if the amount does not fit
   * @param deviceFree what is free on the device that a share should go to, or -1 for no share
   */
  record Step(double rise, long deviceFree) {
    static final Step DOES_NOT_FIT = new Step(Double.POSITIVE_INFINITY, -1);
  }

  private final Summary mix;
  private final List<Shape> paying;
  private final int payingCount;
  private final int deviceType;
  private final long deviceUnits;
  private final double meanValue;
  private final DeviceValues deviceValues;

  Fragmentation(Summary mix, Scales scales) {
    this.mix = mix;
    deviceType = scales.deviceType();
    deviceUnits = deviceType < 0 ? 0 : scales.deviceUnits();
    paying = mix.shapes().stream().filter(shape -> value(shape.amount()) > 0).toList();
    payingCount = Math.max(1, paying.stream().mapToInt(Shape::count).sum());
    double sum = 0;
    for (int type = 0; type < mix.mean().length; type++) {
      sum += mix.mean()[type] * mix.unitPrices()[type];
    }
    meanValue = sum;
    deviceValues = new DeviceValues(mix.deviceAmounts(), deviceUnits);
  }

  Summary mix() {
    return mix;
  }

  /** Returns what an amount earns a second at the prices of the mix. */
  double value(long[] amount) {
    return Units.dot(amount, mix.unitPrices());
  }

  boolean fits(long[] amount, Room room) {
    return fits(amount, room.free(), room.devices());
  }

  /** Returns the step that adds the least fragmentation; of equals, that on the fullest device. */
  Step bestStep(Room room, long[] amount) {
    if (!fits(amount, room)) {
      return Step.DOES_NOT_FIT;
    }
    double before = measure(room.free(), room.devices());
    long[] free = Units.minus(room.free(), amount);
    long[] devices = room.devices();
    long need = deviceNeed(amount);
    if (need == 0 || need >= deviceUnits) {
      long[] left = Arrays.copyOf(devices, devices.length - wholeDevices(need));
      return new Step(measure(free, left) - before, -1);
    }
    Step best = Step.DOES_NOT_FIT;
    for (int i = 0; i < devices.length; i++) {
      if (devices[i] >= need && (i == 0 || devices[i] != devices[i - 1])) {
        long[] left = devices.clone();
        left[i] -= need;
        Arrays.sort(left);
        double rise = measure(free, left) - before;
        if (rise < best.rise() - tolerance()) {
          best = new Step(rise, devices[i]);
        }
      }
    }
    return best;
  }

  /** Returns the difference of two rises below which it is only rounding. */
  double tolerance() {
    return 1e-9 * meanValue;
  }

  private double measure(long[] free, long[] devices) {
    double value = value(free);
    double unusable = 0;
    for (Shape shape : paying) {
      long[] amount = shape.amount();
      unusable +=
          shape.count() * (fits(amount, free, devices) ? tooSmallFor(amount, devices) : value);
    }
    double meanRequests = Double.POSITIVE_INFINITY;
    for (int type = 0; type < free.length; type++) {
      if (mix.mean()[type] > 0) {
        meanRequests = Math.min(meanRequests, free[type] / mix.mean()[type]);
      }
    }
    double outOfProportion = meanValue > 0 ? value - meanRequests * meanValue : 0;
    double waste = 0;
    for (long gap : devices) {
      waste += deviceValues.waste(gap) * mix.unitPrices()[deviceType];
    }
    return unusable / payingCount + PROPORTION_WEIGHT * outOfProportion + PATTERN_WEIGHT * waste;
  }

  /** Returns the value of what is free on the devices that cannot serve an amount. */
  private double tooSmallFor(long[] amount, long[] devices) {
    long need = Math.min(deviceNeed(amount), deviceUnits);
    long units = 0;
    for (int i = 0; i < devices.length && devices[i] < need; i++) {
      units += devices[i];
    }
    return units == 0 ? 0 : units * mix.unitPrices()[deviceType];
  }

  private boolean fits(long[] amount, long[] free, long[] devices) {
    if (!Units.fits(amount, free)) {
      return false;
    }
    long need = deviceNeed(amount);
    if (need == 0) {
      return true;
    }
    int count = Math.max(1, wholeDevices(need));
    return count <= devices.length
        && devices[devices.length - count] >= Math.min(need, deviceUnits);
  }

  private long deviceNeed(long[] amount) {
    return deviceType < 0 ? 0 : amount[deviceType];
  }

  private int wholeDevices(long need) {
    return need == 0 || need < deviceUnits ? 0 : (int) ((need + deviceUnits - 1) / deviceUnits);
  }
}
