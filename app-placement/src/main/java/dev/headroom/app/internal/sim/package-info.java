/** Generates workloads and runs control cycles on them. */
@NullMarked
package dev.headroom.app.internal.sim;

import org.jspecify.annotations.NullMarked;
