/** The contract of a solve: its budget, progress, outcome, exact amounts and check. */
@NullMarked
package dev.headroom.common.solve;

import org.jspecify.annotations.NullMarked;
