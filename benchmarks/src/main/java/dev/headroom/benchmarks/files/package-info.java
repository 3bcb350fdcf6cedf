/** How fast files are read. */
@NullMarked
package dev.headroom.benchmarks.files;

import org.jspecify.annotations.NullMarked;
