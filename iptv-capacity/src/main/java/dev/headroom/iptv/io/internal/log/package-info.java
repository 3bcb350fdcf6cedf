/** Reads access logs and JSON lines. */
@NullMarked
package dev.headroom.iptv.io.internal.log;

import org.jspecify.annotations.NullMarked;
