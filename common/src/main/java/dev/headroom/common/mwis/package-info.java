/** Maximum-weight independent sets, for those who write solvers. */
@NullMarked
package dev.headroom.common.mwis;

import org.jspecify.annotations.NullMarked;
