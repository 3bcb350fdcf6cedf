/** Sizes a fleet without knowing the future. */
@NullMarked
package dev.headroom.iptv.internal.solver.scaling;

import org.jspecify.annotations.NullMarked;
