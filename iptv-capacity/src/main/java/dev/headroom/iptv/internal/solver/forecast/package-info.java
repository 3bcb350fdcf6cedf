/** Forecasts of demand that learn as they go. */
@NullMarked
package dev.headroom.iptv.internal.solver.forecast;

import org.jspecify.annotations.NullMarked;
