/** Tables, job logs, OR-Library instances and saved states, to the model and back. */
@NullMarked
package dev.headroom.grid.io;

import org.jspecify.annotations.NullMarked;
