/** The default algorithm: greedy starts, annealing and pruning. */
@NullMarked
package dev.headroom.app.internal.solver.search;

import org.jspecify.annotations.NullMarked;
