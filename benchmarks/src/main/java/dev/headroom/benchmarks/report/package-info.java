/** The size of large reports, and the time to write and to open them. */
@NullMarked
package dev.headroom.benchmarks.report;

import org.jspecify.annotations.NullMarked;
