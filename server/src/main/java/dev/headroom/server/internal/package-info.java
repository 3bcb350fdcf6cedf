/** The verb {@code serve}, which puts the server's parts together. */
@NullMarked
package dev.headroom.server.internal;

import org.jspecify.annotations.NullMarked;
