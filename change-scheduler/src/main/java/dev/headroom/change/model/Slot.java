package dev.headroom.change.model;

import java.time.Instant;

/**
 * A time at which one more change fits, with nothing else moved.
 *
 * @param executor who is free for it
 * @param start its earliest start in this gap
 * @param end its end, if it starts then
 * @param latestStart its latest start in this gap
 */
public record Slot(String executor, Instant start, Instant end, Instant latestStart) {}
