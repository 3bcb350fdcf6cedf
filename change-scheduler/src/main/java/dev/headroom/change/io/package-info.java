/**
 * Reads and writes scenarios and plans as tables and iCalendar files. Needs the frontend module.
 */
@NullMarked
package dev.headroom.change.io;

import org.jspecify.annotations.NullMarked;
