/** Sizes servers that cost something to start, change only now and then, or can be reserved. */
@NullMarked
package dev.headroom.iptv.internal.solver.rightsizing;

import org.jspecify.annotations.NullMarked;
