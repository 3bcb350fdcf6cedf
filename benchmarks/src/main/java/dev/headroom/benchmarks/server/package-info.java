/** The server's durable controllers, over loopback. */
@NullMarked
package dev.headroom.benchmarks.server;

import org.jspecify.annotations.NullMarked;
