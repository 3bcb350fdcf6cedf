/** The engine's side of the server. */
@NullMarked
package dev.headroom.iptv.internal.serve;

import org.jspecify.annotations.NullMarked;
