/** The engine's side of the server. */
@NullMarked
package dev.headroom.app.internal.serve;

import org.jspecify.annotations.NullMarked;
