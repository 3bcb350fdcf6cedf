/** How many instances of each application run, on which machines. */
@NullMarked
package dev.headroom.app;

import org.jspecify.annotations.NullMarked;
