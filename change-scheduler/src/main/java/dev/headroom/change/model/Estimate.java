package dev.headroom.change.model;

/**
 * A measured mean.
 *
 * @param mean the mean, or NaN if nothing was measured
 * @param margin half the width of its 95% confidence interval, or NaN if too little was measured
 */
public record Estimate(double mean, double margin) {}
