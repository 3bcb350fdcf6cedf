package dev.headroom.grid.model;

/**
 * What a replay counted and timed.
 *
 * @param lost how many of the rejected requests had been admitted, and were lost to a failure
 * @param moves how often a running request took up a resource that it did not hold just before
 * @param decisions how often the controller was called
 * @param meanMillis the mean time of a call, in milliseconds
 * @param p99Millis the time within which 99% of the calls returned
 * @param maxMillis the time of the slowest call
 * @param unproved how many integer programs {@code exact} left without proof of the optimum
 */
public record ReplayMetrics(
    int lost,
    long moves,
    long decisions,
    double meanMillis,
    double p99Millis,
    double maxMillis,
    long unproved) {}
