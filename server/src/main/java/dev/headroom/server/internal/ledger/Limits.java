package dev.headroom.server.internal.ledger;

import java.time.Duration;

/**
 * What the controllers of a server may take.
 *
 * @param controllers how many there may be, of all engines together
 * @param size how many things one may hold
 * @param keep for how long a decision and its key are kept at least
 * @param body the bytes of the largest request
 */
public record Limits(int controllers, int size, Duration keep, long body) {}
