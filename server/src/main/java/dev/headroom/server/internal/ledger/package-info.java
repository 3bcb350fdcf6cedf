/** Live controllers over HTTP, each with a durable log of its decisions. */
@NullMarked
package dev.headroom.server.internal.ledger;

import org.jspecify.annotations.NullMarked;
