/** Reading that the command line shares with the public tables. Not for use outside this module. */
@NullMarked
package dev.headroom.grid.io.internal;

import org.jspecify.annotations.NullMarked;
