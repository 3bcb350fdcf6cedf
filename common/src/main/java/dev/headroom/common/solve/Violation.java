package dev.headroom.common.solve;

/**
 * One broken rule.
 *
 * @param rule the rule's stable name, in lower case with hyphens
 * @param message what breaks it, with names and figures
 */
public record Violation(String rule, String message) {}
