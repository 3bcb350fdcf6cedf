/** The page at {@code /}, for those who work in spreadsheets. */
@NullMarked
package dev.headroom.server.internal.page;

import org.jspecify.annotations.NullMarked;
