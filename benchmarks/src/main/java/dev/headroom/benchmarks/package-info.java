/** Runs the benchmarks and prints each figure beside its peer and target. */
@NullMarked
package dev.headroom.benchmarks;

import org.jspecify.annotations.NullMarked;
