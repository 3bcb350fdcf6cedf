/** Recomputes every rule and figure of a placement plan from its problem. */
@NullMarked
package dev.headroom.app.check;

import org.jspecify.annotations.NullMarked;
