package dev.headroom.service.model;

import dev.headroom.common.solve.Require;

/**
 * A place on Earth.
 *
 * @param longitude degrees east, from -180 to 360
 * @param latitude degrees north, from -90 to 90
 */
public record Position(double longitude, double latitude) {
  /** Refuses what is no place on Earth. */
  public Position {
    Require.that(
        longitude >= -180 && longitude <= 360 && Math.abs(latitude) <= 90,
        "Longitude %s and latitude %s are no place on Earth. Give degrees, or leave both out.",
        longitude,
        latitude);
  }
}
