/** The algorithms that decide requests one by one, and the network that they share. */
@NullMarked
package dev.headroom.service.internal.solver;

import org.jspecify.annotations.NullMarked;
