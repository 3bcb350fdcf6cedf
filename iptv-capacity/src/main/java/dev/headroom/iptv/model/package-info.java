/** Demand, costs, options and plans, as immutable values that are valid once built. */
@NullMarked
package dev.headroom.iptv.model;

import org.jspecify.annotations.NullMarked;
