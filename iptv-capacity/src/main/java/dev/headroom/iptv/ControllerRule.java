package dev.headroom.iptv;

import dev.headroom.iptv.internal.sim.fleet.Fleet;
import dev.headroom.iptv.internal.sim.fleet.ScalingRule;
import dev.headroom.iptv.internal.sim.fleet.Stretch;
import dev.headroom.iptv.model.BacktestOptions;
import dev.headroom.iptv.model.RequestClass;
import dev.headroom.iptv.model.ScalingDecision;
import dev.headroom.iptv.model.ScalingOptions;
import java.util.List;

/** Lets a {@link ScalingController} drive a simulated fleet, through the calls that users have. */
final class ControllerRule implements ScalingRule {
  private final Stretch stretch;
  private final List<RequestClass> classes;
  private final ScalingController controller;
  private final long[] arrivals;
  private final long running;
  private ScalingDecision decision;

  /** Teaches a new controller the slots before the stretch. */
  ControllerRule(Stretch stretch, BacktestOptions options) {
    this.stretch = stretch;
    classes = stretch.problem().classes();
    arrivals = new long[classes.size()];
    controller =
        ScalingController.of(
            ScalingOptions.of(
                    stretch.slotLength(),
                    stretch.rate().perSlot(),
                    classes.stream()
                        .map(each -> new ScalingOptions.Deadline(each.name(), each.deadline()))
                        .toList())
                .withStartLag(options.terms().startLag())
                .withStep(options.terms().step())
                .withLate(options.late())
                .withServerLimits(0, stretch.highestLimit()));
    for (int slot = 0; slot < stretch.from(); slot++) {
      controller.observe(arrivals(slot));
    }
    running = options.warm() ? controller.decision().servers() : options.terms().running();
    decision = controller.takeOver(running);
  }

  @Override
  public long running() {
    return running;
  }

  @Override
  public void decide(int slot, Fleet fleet) {
    if (slot > stretch.from()) {
      decision = controller.observe(arrivals(slot - 1));
    }
    fleet.keep(decision.servers());
    // A server limit may have left the fleet with fewer servers than the controller believes.
    fleet.scaleTo(Math.max(decision.paid(), fleet.ready() + fleet.starting()));
  }

  private long[] arrivals(int slot) {
    for (int each = 0; each < arrivals.length; each++) {
      RequestClass told = classes.get(each);
      arrivals[each] = told.isGap(slot) ? ScalingController.GAP : told.arrivals().get(slot);
    }
    return arrivals;
  }
}
