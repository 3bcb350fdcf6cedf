/** The fluid capacity of an estate, by column generation, with its bottlenecks and remedies. */
@NullMarked
package dev.headroom.change.internal.solver.capacity;

import org.jspecify.annotations.NullMarked;
