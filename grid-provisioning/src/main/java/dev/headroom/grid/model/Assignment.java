package dev.headroom.grid.model;

/**
 * What a request holds on a resource at one moment.
 *
 * @param request the request's name
 * @param resource the resource's name
 * @param amount a level, a part of one if the request is split, or its size in a {@link GapProblem}
 */
public record Assignment(String request, String resource, Amount amount) {}
