/** Decides a batch of requests jointly: prices, column generation, rounding and local search. */
@NullMarked
package dev.headroom.service.internal.solver.joint;

import org.jspecify.annotations.NullMarked;
