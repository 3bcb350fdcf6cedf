/** Benchmarks of change-scheduler, with Timefold and CP-SAT as peers. */
@NullMarked
package dev.headroom.benchmarks.change;

import org.jspecify.annotations.NullMarked;
