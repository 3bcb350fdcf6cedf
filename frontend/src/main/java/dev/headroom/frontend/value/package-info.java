/** Single values as people write them: numbers, units, durations, dates, days and booleans. */
@NullMarked
package dev.headroom.frontend.value;

import org.jspecify.annotations.NullMarked;
