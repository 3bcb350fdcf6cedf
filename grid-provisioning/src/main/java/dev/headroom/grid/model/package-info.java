/** Resources, elastic requests, options and plans, as immutable values. */
@NullMarked
package dev.headroom.grid.model;

import org.jspecify.annotations.NullMarked;
