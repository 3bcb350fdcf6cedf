/** The account of what a run read and did not read, and the options that steer its reading. */
@NullMarked
package dev.headroom.frontend.internal.reading;

import org.jspecify.annotations.NullMarked;
