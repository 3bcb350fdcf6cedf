/** The shared algorithms beside JGraphT and CP-SAT. */
@NullMarked
package dev.headroom.benchmarks.common;

import org.jspecify.annotations.NullMarked;
