/** Puts starts and stops into steps that are safe to carry out. */
@NullMarked
package dev.headroom.app.internal.solver.order;

import org.jspecify.annotations.NullMarked;
