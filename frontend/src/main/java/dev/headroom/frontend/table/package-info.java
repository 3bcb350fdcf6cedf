/** Scenarios as named tables: reading them as people save them, and writing them. */
@NullMarked
package dev.headroom.frontend.table;

import org.jspecify.annotations.NullMarked;
