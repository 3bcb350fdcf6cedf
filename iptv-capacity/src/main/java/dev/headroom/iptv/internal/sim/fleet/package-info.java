/** A simulated fleet of servers, and the rules that drive it through a trace. */
@NullMarked
package dev.headroom.iptv.internal.sim.fleet;

import org.jspecify.annotations.NullMarked;
