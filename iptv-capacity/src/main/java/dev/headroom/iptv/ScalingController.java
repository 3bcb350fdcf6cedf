package dev.headroom.iptv;

import dev.headroom.common.solve.InvalidProblemException;
import dev.headroom.iptv.internal.solver.scaling.Scaler;
import dev.headroom.iptv.model.ScalingDecision;
import dev.headroom.iptv.model.ScalingOptions;
import dev.headroom.iptv.model.ScalingState;

/**
 * A live autoscaler. Told each slot's arrivals, it says how many servers to run and to start in the
 * next. It combines forecasts with the backlog and the deadlines, and sets its own margin so that
 * the late share stays under {@link ScalingOptions#late} in the long run.
 *
 * <p>It keeps its own count of the queue: ready servers serve at their rate, the earliest deadline
 * first, and late work stays queued. To let it learn from history, {@link #observe} the past slots
 * and then {@link #takeOver}.
 *
 * <p>It has no clock and no thread of its own, and the same calls give the same decisions. It is
 * safe to call from several threads. A call that makes no sense throws {@link
 * InvalidProblemException} and changes nothing.
 */
public final class ScalingController {
  /** Stands for arrivals that were not measured. The forecast takes their place. */
  public static final long GAP = Scaler.GAP;

  private final Object lock = new Object();
  private final Scaler scaler;

  private ScalingController(Scaler scaler) {
    this.scaler = scaler;
  }

  /** Returns a controller that has seen no demand, and runs the fewest servers allowed. */
  public static ScalingController of(ScalingOptions options) {
    return new ScalingController(new Scaler(options));
  }

  /** Returns a controller that goes on where the one that gave this {@link #snapshot} stood. */
  public static ScalingController resume(ScalingState state) {
    return new ScalingController(Scaler.resume(state));
  }

  /**
   * Ends a slot, and returns the decision for the next.
   *
   * @param arrivals the requests of each class that arrived in it, or {@link #GAP}
   */
  public ScalingDecision observe(long... arrivals) {
    synchronized (lock) {
      scaler.observe(arrivals);
      return scaler.decision();
    }
  }

  /**
   * Tells that all so far was history. Nothing waits, {@code running} servers are ready, none is
   * starting, and the late share is counted afresh. What was learnt is kept. Returns a new decision
   * for the slot under way.
   */
  public ScalingDecision takeOver(long running) {
    synchronized (lock) {
      scaler.takeOver(running);
      return scaler.decision();
    }
  }

  /**
   * Tells how things really stand as the slot under way begins, after its decision was carried out:
   * servers may have failed, or worked more slowly than their rate. Later decisions make up for it.
   *
   * @param ready the servers that are ready
   * @param waiting the requests of each class that wait
   */
  public void correct(long ready, long... waiting) {
    synchronized (lock) {
      scaler.correct(ready, waiting);
    }
  }

  /** Returns the decision for the slot under way. */
  public ScalingDecision decision() {
    synchronized (lock) {
      return scaler.decision();
    }
  }

  /** Returns all that the controller knows, to be saved. */
  public ScalingState snapshot() {
    synchronized (lock) {
      return scaler.snapshot();
    }
  }
}
