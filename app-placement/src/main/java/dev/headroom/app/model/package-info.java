/** Machines, applications, options and plans, as immutable records. */
@NullMarked
package dev.headroom.app.model;

import org.jspecify.annotations.NullMarked;
