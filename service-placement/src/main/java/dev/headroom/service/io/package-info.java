/** Reads and writes scenarios, plans, topology files and saved states. Needs {@code frontend}. */
@NullMarked
package dev.headroom.service.io;

import org.jspecify.annotations.NullMarked;
