/** Recomputes every rule and figure of a plan from the problem alone. */
@NullMarked
package dev.headroom.grid.check;

import org.jspecify.annotations.NullMarked;
