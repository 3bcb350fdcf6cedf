/** The controller, its policies, and the state of resources and requests that they share. */
@NullMarked
package dev.headroom.grid.internal.solver;

import org.jspecify.annotations.NullMarked;
