/**
 * The queueing policies of Muthusamy et al.: CFS, and the policies that follow it change by change.
 */
@NullMarked
package dev.headroom.change.internal.solver.queueing;

import org.jspecify.annotations.NullMarked;
