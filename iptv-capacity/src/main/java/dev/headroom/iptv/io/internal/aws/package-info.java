/** Scheduled actions of Amazon EC2 Auto Scaling. */
@NullMarked
package dev.headroom.iptv.io.internal.aws;

import org.jspecify.annotations.NullMarked;
