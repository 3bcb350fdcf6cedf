/** The placement algorithms and what they share. Not for use outside this module. */
@NullMarked
package dev.headroom.app.internal.solver;

import org.jspecify.annotations.NullMarked;
