package io.locospeed.profile;

import io.locospeed.rollingstock.Comfort;

/**
 * How a train is driven within the line's limits.
 *
 * @param curves the limits of its braking curves, and of its acceleration
 * @param finalMps2 the most deceleration at the moment of rest; it grows with the speed, by
 *     1/taperS
 */
public record Style(Comfort curves, Margins margins, double finalMps2, double taperS) {
  public Style(Comfort curves, Margins margins) {
    this(curves, margins, Double.POSITIVE_INFINITY, 1);
  }

  double mostDecelMps2(double speedMps) {
    return Math.min(curves.decelMps2(), finalMps2 + speedMps / taperS);
  }
}
