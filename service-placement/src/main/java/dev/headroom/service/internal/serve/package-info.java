/** The engine's side of the server. */
@NullMarked
package dev.headroom.service.internal.serve;

import org.jspecify.annotations.NullMarked;
