package dev.headroom.iptv.model;

/**
 * What the same demand costs without sharing or without deferral, in the unit of a plan's
 * objective. Prices apply, server limits do not.
 *
 * @param separatePools each class has its own servers, and is served as it arrives
 * @param separatePoolsDeferred each class has its own servers, and makes the most of its deadline
 * @param noDeferral all classes share one pool, and are served as they arrive
 */
public record Baselines(double separatePools, double separatePoolsDeferred, double noDeferral) {}
