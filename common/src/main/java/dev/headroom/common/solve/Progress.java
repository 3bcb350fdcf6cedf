package dev.headroom.common.solve;

import java.time.Duration;

/**
 * A running solve's state.
 *
 * @param elapsed time since the solve began
 * @param done the share of the budget spent, from 0 to 1
 * @param objective the best plan's value so far, or NaN
 * @param bound the best bound so far, or NaN
 */
public record Progress(Duration elapsed, double done, double objective, double bound) {}
