/** The verbs of the command line, and the content of their reports. */
@NullMarked
package dev.headroom.service.internal.cli;

import org.jspecify.annotations.NullMarked;
