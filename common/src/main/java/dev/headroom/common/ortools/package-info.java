/** Runs OR-Tools under a meter. Who uses it adds the dependency on OR-Tools. */
@NullMarked
package dev.headroom.common.ortools;

import org.jspecify.annotations.NullMarked;
