/** Which elastic requests are admitted, where, and at what quality. */
@NullMarked
package dev.headroom.grid;

import org.jspecify.annotations.NullMarked;
