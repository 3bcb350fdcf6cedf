/**
 * Reads traces, prices, sessions and plans from tables and monitoring exports, and writes tables.
 */
@NullMarked
package dev.headroom.iptv.io;

import org.jspecify.annotations.NullMarked;
