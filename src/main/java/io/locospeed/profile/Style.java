package io.locospeed.profile;

import io.locospeed.rollingstock.Comfort;

/**
 * How a train is driven within the line's limits.
 *
 * @param curves the limits of its braking curves, and of its acceleration
 * @param finalMps2 the most deceleration at the moment of rest; it grows with the speed, by
 *     1/taperS
 * @param byDriver whether it keeps under the permitted speed of ETCS, and not only clear of its
 *     emergency brake
 * @param crawlMps below this its curves use no air brake, wherever the locomotive's brakes will do
 */
public record Style(
    Comfort curves,
    Margins margins,
    double finalMps2,
    double taperS,
    boolean byDriver,
    double crawlMps) {
  /** From simulation: a corner of a plan is followed if the jerk limit rounds it in this time. */
  private static final double CORNER_S = 30;

  public Style(Comfort curves, Margins margins) {
    this(curves, margins, Double.POSITIVE_INFINITY, 1, false, 0);
  }

  /** The most deceleration for a braking that only keeps a time, which no curve rounds. */
  public double timingDecelMps2() {
    return Math.min(curves.decelMps2(), curves.jerkMps3() * CORNER_S);
  }

  Style withMargins(Margins other) {
    return new Style(curves, other, finalMps2, taperS, byDriver, crawlMps);
  }

  double mostDecelMps2(double speedMps) {
    return Math.min(curves.decelMps2(), finalMps2 + speedMps / taperS);
  }
}
