/** The engines' verbs, options and columns, taken from the command lines' own descriptions. */
@NullMarked
package dev.headroom.server.internal.catalog;

import org.jspecify.annotations.NullMarked;
