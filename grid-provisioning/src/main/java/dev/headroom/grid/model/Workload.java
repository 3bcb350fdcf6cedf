package dev.headroom.grid.model;

import dev.headroom.common.solve.Require;

/**
 * The settings of a random workload like that of the paper's Table 1. A request arrives every 0 to
 * 2 seconds, lasts 15 to 60 minutes, and has levels between 1 and 9; the price is 5.
 *
 * @param resources the number of resources
 * @param requests the number of requests
 * @param capacity the mean capacity of a resource
 * @param levels the number of different levels of a request, at most 9
 * @param arrivalRate the mean number of arrivals a second
 * @param fractional whether amounts have three decimal places, and capacities range from half to
 *     one and a half times the mean
 * @param seed the start of all random choices
 */
public record Workload(
    int resources,
    int requests,
    double capacity,
    int levels,
    double arrivalRate,
    boolean fractional,
    long seed) {
  private static final int MOST_ROWS = 20_000_000;

  /** Refuses counts and rates out of range. */
  public Workload {
    Require.that(
        resources >= 1 && resources <= MOST_ROWS,
        "Cannot make %d resources. Give 1 to %d.",
        resources,
        MOST_ROWS);
    Require.that(
        requests >= 0 && requests <= MOST_ROWS,
        "Cannot make %d requests. Give 0 to %d.",
        requests,
        MOST_ROWS);
    Require.that(levels >= 1 && levels <= 9, "Cannot make %d levels. Give 1 to 9.", levels);
    Require.positive(capacity, "capacity", "the workload");
    Require.positive(arrivalRate, "arrival rate", "the workload");
  }

  /** Returns Table 1: 1,000 resources of capacity 15, and 6,000 requests with four levels. */
  public static Workload defaults() {
    return new Workload(1000, 6000, 15, 4, 1, false, 1);
  }

  /** Returns this workload with another number of resources. */
  public Workload withResources(int count) {
    return new Workload(count, requests, capacity, levels, arrivalRate, fractional, seed);
  }

  /** Returns this workload with another number of requests. */
  public Workload withRequests(int count) {
    return new Workload(resources, count, capacity, levels, arrivalRate, fractional, seed);
  }

  /** Returns this workload with another capacity. */
  public Workload withCapacity(double mean) {
    return new Workload(resources, requests, mean, levels, arrivalRate, fractional, seed);
  }

  /** Returns this workload with another number of levels. */
  public Workload withLevels(int count) {
    return new Workload(resources, requests, capacity, count, arrivalRate, fractional, seed);
  }

  /** Returns this workload with another number of arrivals a second. */
  public Workload withArrivalRate(double perSecond) {
    return new Workload(resources, requests, capacity, levels, perSecond, fractional, seed);
  }

  /** Returns this workload with or without fractional amounts on unequal resources. */
  public Workload withFractional(boolean uneven) {
    return new Workload(resources, requests, capacity, levels, arrivalRate, uneven, seed);
  }

  /** Returns this workload with another seed. */
  public Workload withSeed(long newSeed) {
    return new Workload(resources, requests, capacity, levels, arrivalRate, fractional, newSeed);
  }
}
