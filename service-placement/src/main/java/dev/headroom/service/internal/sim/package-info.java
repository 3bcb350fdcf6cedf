/** Generators of networks and requests, and the comparison of algorithms. */
@NullMarked
package dev.headroom.service.internal.sim;

import org.jspecify.annotations.NullMarked;
