/** Schedules of minimum servers, sized by replaying their like on the days before. */
@NullMarked
package dev.headroom.iptv.internal.sim.schedule;

import org.jspecify.annotations.NullMarked;
