package dev.headroom.app.model;

/**
 * Demand that a plan does not serve.
 *
 * @param application the application's name
 * @param amount the CPU demand left unserved
 * @param reason what stands in the way: {@code cpu}, {@code memory}, a further resource's name, a
 *     rule's column such as {@code max_instances}, {@code restrictions}, {@code cordoned}, {@code
 *     draining}, {@code change_budget}, {@code min_gain}, or {@code search_limit} if the algorithm
 *     ended first
 */
public record Shortfall(String application, double amount, String reason) {}
