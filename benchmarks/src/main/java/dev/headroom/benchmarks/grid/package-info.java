/** Benchmarks of grid-provisioning. */
@NullMarked
package dev.headroom.benchmarks.grid;

import org.jspecify.annotations.NullMarked;
