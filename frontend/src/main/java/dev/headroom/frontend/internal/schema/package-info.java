/** The one description of an engine's tables, and the help, guide and example made from it. */
@NullMarked
package dev.headroom.frontend.internal.schema;

import org.jspecify.annotations.NullMarked;
