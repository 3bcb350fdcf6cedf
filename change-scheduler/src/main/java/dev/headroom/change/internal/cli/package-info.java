/** The command line, and the content of its reports. */
@NullMarked
package dev.headroom.change.internal.cli;

import org.jspecify.annotations.NullMarked;
