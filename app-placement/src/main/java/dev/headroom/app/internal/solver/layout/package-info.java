/** The problem in whole numbers, a placement under edit, and its loads. */
@NullMarked
package dev.headroom.app.internal.solver.layout;

import org.jspecify.annotations.NullMarked;
