package io.locospeed.control.positioning;

import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Numbers;

/**
 * Learns from the readings how coarse the speed sensor is: its resolution, how often it is
 * refreshed, and under which speed it is blind. A coarse reading says only that the speed lies
 * within a range, and tells most at the moment when it changes.
 */
final class SpeedSensor {
  /** A sensor with finer steps, or blind only under a lower speed, is as good as a noisy one. */
  private static final double FINE_STEP_MPS = 0.04;

  private static final double FINE_BLIND_MPS = 0.15;

  /** Assumed until the sensor has shown better. */
  private static final double COARSEST_STEP_MPS = 0.6;

  private static final double BLINDEST_MPS = 0.7;
  private static final double SLOWEST_S = 1;

  private double valueMps = Double.NaN;
  private double lastMps;
  private double changeMps;
  private double sameS;
  private double lastIntervalS;
  private double resolutionMps = Double.POSITIVE_INFINITY;
  private double refreshS = SLOWEST_S;
  private double leastMps = Double.POSITIVE_INFINITY;
  private boolean readZero;
  private boolean repeats;
  private boolean coarse;

  /** Takes a reading, a step after the last one; NaN if there was none. */
  void update(double speedMps, double stepS) {
    boolean repeated = sameS > 0;
    changeMps = Double.isNaN(stepS) ? 0 : speedMps - valueMps;
    sameS = Double.isNaN(stepS) ? 0 : sameS + stepS;
    if (changeMps != 0) {
      repeats |= repeated && valueMps != 0;
      resolutionMps = min(resolutionMps, Math.abs(changeMps));
      // Every interval between two changes is a multiple of the refresh period.
      double differenceS = Math.abs(sameS - lastIntervalS);
      refreshS = min(refreshS, differenceS > stepS / 2 ? min(sameS, differenceS) : sameS);
      lastIntervalS = sameS;
      sameS = 0;
    }
    lastMps = Double.isNaN(valueMps) ? speedMps : valueMps;
    valueMps = speedMps;
    readZero |= speedMps == 0;
    leastMps = speedMps == 0 ? leastMps : min(leastMps, Math.abs(speedMps));
    coarse =
        (repeats && (resolutionMps > FINE_STEP_MPS || refreshS > 1.5 * stepS))
            || (readZero
                && leastMps > FINE_BLIND_MPS
                && (leastMps < BLINDEST_MPS + COARSEST_STEP_MPS || !hasMoved()));
  }

  /** The reading before this one. */
  double lastMps() {
    return lastMps;
  }

  double resolutionMps() {
    return resolutionMps;
  }

  double refreshS() {
    return repeats ? refreshS : 0;
  }

  boolean coarse() {
    return coarse;
  }

  /** Whether it has ever read more than zero. */
  boolean hasMoved() {
    return leastMps < Double.POSITIVE_INFINITY;
  }

  boolean changed() {
    return changeMps != 0;
  }

  /** Half of a step, for a sensor that is known to round. */
  double roundingMps() {
    return repeats && resolutionMps > FINE_STEP_MPS ? min(resolutionMps, COARSEST_STEP_MPS) / 2 : 0;
  }

  /**
   * What a coarse reading says of a train that is expected at this speed and acceleration; NaN for
   * nothing new.
   */
  double impliedMps(double expectedMps, double accelMps2) {
    double halfStepMps = roundingMps();
    if (changeMps != 0 && valueMps != 0) {
      // The speed has crossed the edge between two steps since the last refresh.
      double beyondMps = min(halfStepMps, Math.abs(accelMps2) * refreshS / 2);
      return valueMps - Math.signum(changeMps) * (halfStepMps - beyondMps);
    }
    double reachMps = (valueMps == 0 ? hiddenMps() : halfStepMps) + Math.abs(accelMps2) * refreshS;
    double nearestMps = Numbers.clamp(expectedMps, valueMps - reachMps, valueMps + reachMps);
    return nearestMps == expectedMps ? Double.NaN : nearestMps;
  }

  /** The variance of that. */
  double variance(double accelMps2) {
    double spreadMps = min(2 * roundingMps(), Math.abs(accelMps2) * refreshS + roundingMps() / 2);
    return spreadMps * spreadMps / 12;
  }

  /** The highest speed that may read as zero. */
  double hiddenMps() {
    return min(BLINDEST_MPS, leastMps - roundingMps());
  }
}
