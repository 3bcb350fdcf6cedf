/** Reads InfluxDB's annotated CSV. */
@NullMarked
package dev.headroom.iptv.io.internal.influx;

import org.jspecify.annotations.NullMarked;
