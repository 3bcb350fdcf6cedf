package dev.headroom.iptv.model;

import dev.headroom.common.solve.Outcome;
import dev.headroom.common.solve.Plan;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * How the scaling controller would have done on a trace. The objective is the server-hours paid.
 *
 * <p>The bound and both comparisons may leave as many requests late as were allowed, or as the
 * controller did if that is more. A comparison is absent if no setting is that punctual, or if time
 * ran out.
 *
 * @param outcome the server-hours, and a bound that holds even with the future known
 * @param controller what the controller's fleet did
 * @param fixed the smallest fixed fleet, chosen in hindsight
 * @param reactive a rule like Kubernetes' autoscaler, tuned in hindsight
 */
public record Backtest(
    Outcome outcome, FleetRun controller, Optional<FleetRun> fixed, Optional<Reactive> reactive)
    implements Plan {

  /**
   * The cheapest setting found for the reactive rule.
   *
   * @param utilisation its target, as a share of what the servers can do
   * @param window for how long it holds servers that the load no longer needs
   * @param ceiling the most servers that it asks for
   * @param run what its fleet did
   */
  public record Reactive(double utilisation, Duration window, OptionalLong ceiling, FleetRun run) {}
}
