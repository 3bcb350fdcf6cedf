/** The verbs, and the content of their reports. */
@NullMarked
package dev.headroom.grid.internal.cli;

import org.jspecify.annotations.NullMarked;
