/** The default planner: ejection chains on a calendar whose changes can slide. */
@NullMarked
package dev.headroom.change.internal.solver.search;

import org.jspecify.annotations.NullMarked;
