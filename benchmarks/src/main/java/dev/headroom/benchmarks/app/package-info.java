/** Measures app-placement beside the paper's algorithm, Timefold and CP-SAT. */
@NullMarked
package dev.headroom.benchmarks.app;

import org.jspecify.annotations.NullMarked;
