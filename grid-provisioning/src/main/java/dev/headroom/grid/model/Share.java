package dev.headroom.grid.model;

/**
 * What a request holds on one resource.
 *
 * @param resource the resource's name
 * @param amount a level, or a part of one if the request is split
 */
public record Share(String resource, Amount amount) {}
