/** The estate, its backlog of changes, and the answers about them, as immutable records. */
@NullMarked
package dev.headroom.change.model;

import org.jspecify.annotations.NullMarked;
