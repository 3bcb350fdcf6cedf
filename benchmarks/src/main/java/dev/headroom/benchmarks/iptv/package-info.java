/** Benchmarks of iptv-capacity. */
@NullMarked
package dev.headroom.benchmarks.iptv;

import org.jspecify.annotations.NullMarked;
