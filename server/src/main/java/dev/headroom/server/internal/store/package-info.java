/** What the server keeps in its data folder. */
@NullMarked
package dev.headroom.server.internal.store;

import org.jspecify.annotations.NullMarked;
