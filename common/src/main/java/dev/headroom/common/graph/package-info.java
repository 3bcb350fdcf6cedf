/** Graphs on vertices numbered from 0, for those who write solvers. */
@NullMarked
package dev.headroom.common.graph;

import org.jspecify.annotations.NullMarked;
