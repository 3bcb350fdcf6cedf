/**
 * The indexed estate and backlog, the calendar being filled, bounds, reasons and the exact model.
 */
@NullMarked
package dev.headroom.change.internal.solver;

import org.jspecify.annotations.NullMarked;
