/** Writing that loses no file of the user's, and that survives a kill or a second writer. */
@NullMarked
package dev.headroom.frontend.internal.output;

import org.jspecify.annotations.NullMarked;
