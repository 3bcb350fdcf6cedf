/** The algorithms that size a known trace. */
@NullMarked
package dev.headroom.iptv.internal.solver;

import org.jspecify.annotations.NullMarked;
