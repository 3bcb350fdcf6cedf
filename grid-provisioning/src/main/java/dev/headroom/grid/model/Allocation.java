package dev.headroom.grid.model;

/**
 * A stretch of time in which a request holds the same amount on a resource.
 *
 * @param request the request's name
 * @param resource the resource's name
 * @param amount a level, or a part of one if the request is split
 * @param from when the stretch begins
 * @param to when it ends; that moment is not included
 */
public record Allocation(String request, String resource, Amount amount, double from, double to) {}
