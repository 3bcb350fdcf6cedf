/** Maximum and minimum-cost flows in whole numbers, for those who write solvers. */
@NullMarked
package dev.headroom.common.flow;

import org.jspecify.annotations.NullMarked;
