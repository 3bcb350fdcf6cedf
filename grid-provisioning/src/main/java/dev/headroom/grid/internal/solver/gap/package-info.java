/** The generalized assignment problem: give each item one option, within the bins' capacities. */
@NullMarked
package dev.headroom.grid.internal.solver.gap;

import org.jspecify.annotations.NullMarked;
