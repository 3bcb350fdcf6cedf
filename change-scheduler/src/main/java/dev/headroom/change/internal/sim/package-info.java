/** Generators of scenarios, and the simulation of changes that arrive over time. */
@NullMarked
package dev.headroom.change.internal.sim;

import org.jspecify.annotations.NullMarked;
