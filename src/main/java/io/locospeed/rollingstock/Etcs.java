package io.locospeed.rollingstock;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;

/**
 * What ETCS knows of a train and of the country that it runs in, after SUBSET-026, 3.13.
 *
 * @param emergency the nominal deceleration of the emergency brake
 * @param safe that which the EBD counts on, before the gradient
 * @param emergencyS the nominal build-up time, for a stop
 * @param safeS the same as the EBI counts it
 * @param slowingFactor on the build-up times, for a target speed above zero
 * @param rotatingShare NaN if it is not known
 * @param positionBoundM how far beyond its estimate the on-board unit allows the front to be
 * @param overlapM from the end of authority to the supervised location
 */
public record Etcs(
    Steps emergency,
    Steps safe,
    Steps service,
    double emergencyS,
    double safeS,
    double serviceS,
    double slowingFactor,
    double cutOffS,
    boolean serviceBrakeInterface,
    boolean cutOffInterface,
    boolean compensatesSpeed,
    double rotatingShare,
    double releaseMps,
    double positionBoundM,
    double overlapM) {
  /** The fixed values of A.3.1. */
  public static final double WARNING_S = 2;

  public static final double DRIVER_S = 4;
  private static final double G = 9.81;

  /** How far over a constant limit it warns. */
  public static double warningMarginMps(double limitMps) {
    return ramp(limitMps, 110, 4, 140, 5);
  }

  public static double serviceMarginMps(double limitMps) {
    return ramp(limitMps, 110, 5.5, 210, 10);
  }

  public static double emergencyMarginMps(double limitMps) {
    return ramp(limitMps, 110, 7.5, 210, 15);
  }

  /** V_ura, the most that the speed may be under-read. */
  public double underReadingMps(double speedMps) {
    return compensatesSpeed ? ramp(speedMps, 30, 2, 500, 12) : 0;
  }

  private static double ramp(
      double speedMps, double fromKmh, double firstKmh, double toKmh, double lastKmh) {
    return (firstKmh
            + (lastKmh - firstKmh)
                * Numbers.clamp((speedMps / Units.KMH - fromKmh) / (toKmh - fromKmh), 0, 1))
        * Units.KMH;
  }

  /**
   * The deceleration that a gradient adds. An unknown rotating mass is 15% uphill and 2% downhill.
   */
  public double gradientMps2(double gradient) {
    return G
        * gradient
        / (1 + (!Double.isNaN(rotatingShare) ? rotatingShare : gradient > 0 ? 0.15 : 0.02));
  }
}
