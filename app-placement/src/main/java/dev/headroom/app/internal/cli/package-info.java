/** The command line and the content of its reports. */
@NullMarked
package dev.headroom.app.internal.cli;

import org.jspecify.annotations.NullMarked;
