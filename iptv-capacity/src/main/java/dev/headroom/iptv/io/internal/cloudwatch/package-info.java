/** Reads CloudWatch's metrics. */
@NullMarked
package dev.headroom.iptv.io.internal.cloudwatch;

import org.jspecify.annotations.NullMarked;
