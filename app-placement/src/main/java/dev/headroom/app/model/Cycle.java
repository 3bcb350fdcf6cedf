package dev.headroom.app.model;

/**
 * One control cycle of a simulation.
 *
 * @param number the cycle's number in the demand
 * @param problem its demand, and the placement that the cycle before left
 * @param plan its plan
 */
public record Cycle(int number, PlacementProblem problem, PlacementPlan plan) {}
