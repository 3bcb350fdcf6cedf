/** The engine's side of the server. */
@NullMarked
package dev.headroom.change.internal.serve;

import org.jspecify.annotations.NullMarked;
