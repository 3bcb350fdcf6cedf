/** What the command lines share: options, exit codes, result.json, progress and Ctrl-C. */
@NullMarked
package dev.headroom.frontend.cli;

import org.jspecify.annotations.NullMarked;
