/** Cron triggers of KEDA, the event-driven autoscaler for Kubernetes. */
@NullMarked
package dev.headroom.iptv.io.internal.keda;

import org.jspecify.annotations.NullMarked;
