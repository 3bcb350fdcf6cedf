/** The engine's side of the server. */
@NullMarked
package dev.headroom.grid.internal.serve;

import org.jspecify.annotations.NullMarked;
