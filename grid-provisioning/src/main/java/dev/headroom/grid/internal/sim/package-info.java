/** Random workloads, and their replay through a controller. */
@NullMarked
package dev.headroom.grid.internal.sim;

import org.jspecify.annotations.NullMarked;
