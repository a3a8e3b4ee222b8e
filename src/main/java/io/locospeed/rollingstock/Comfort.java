package io.locospeed.rollingstock;

import io.locospeed.physics.Numbers;

/** Limits on acceleration, deceleration and jerk. Each is positive, or infinite where not set. */
public record Comfort(double accelMps2, double decelMps2, double jerkMps3) {
  public static final double UNSET = Double.POSITIVE_INFINITY;
  public static final Comfort NONE = new Comfort(UNSET, UNSET, UNSET);

  public Comfort {
    Numbers.require(accelMps2 > 0 && decelMps2 > 0 && jerkMps3 > 0, "comfort limits are positive");
  }

  /** The stricter of each pair of limits. */
  public Comfort and(Comfort other) {
    return new Comfort(
        Math.min(accelMps2, other.accelMps2),
        Math.min(decelMps2, other.decelMps2),
        Math.min(jerkMps3, other.jerkMps3));
  }

  /** These limits, with the fallback's in place of those that are not set. */
  public Comfort orElse(Comfort fallback) {
    return new Comfort(
        accelMps2 == UNSET ? fallback.accelMps2 : accelMps2,
        decelMps2 == UNSET ? fallback.decelMps2 : decelMps2,
        jerkMps3 == UNSET ? fallback.jerkMps3 : jerkMps3);
  }
}
