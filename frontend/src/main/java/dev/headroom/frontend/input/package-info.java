/**
 * Opening users' files: encodings, compression, limits, and errors that say where and what to do.
 */
@NullMarked
package dev.headroom.frontend.input;

import org.jspecify.annotations.NullMarked;
