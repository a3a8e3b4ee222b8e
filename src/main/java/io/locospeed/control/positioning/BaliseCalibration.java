package io.locospeed.control.positioning;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

/**
 * Takes each step of an odometer as a balise, where the reading is true, and so learns the wheel's
 * scale.
 */
final class BaliseCalibration {
  /**
   * Assumed: one standard deviation of a balise's place, and of a position at which a train stands
   * at first.
   */
  private static final double BALISE_M = 0.1;

  private static final double FIRST_M = 2;

  /** A step may be this much larger than the drift, for the errors of two balises. */
  private static final double SPARE_M = 2;

  /** A step that is further from the expected one puts the calibration in doubt. */
  private static final double DEVIATIONS = 4;

  /**
   * A step under so many times the least may be noise, and counts only where a calibrated wheel has
   * led to expect it.
   */
  private static final double CLEAR_STEPS = 3;

  /** Assumed: a wheel that slips for a moment makes a step of up to this, which is no balise. */
  private static final double JERK_M = 2;

  /** Assumed: for so far after a slip, more of it may have gone unnoticed. */
  private static final double SLIPPERY_M = 2000;

  /** Assumed: creep makes a wheel count up to this much more under power than it does coasting. */
  private static final double CREEP_SHARE = 0.005;

  private final PositionFilter filter;
  private final double odometryError;
  private final double jumpM;
  private double driftM;
  private double sinceM;
  private double sinceSlipM = Double.POSITIVE_INFINITY;

  /**
   * A step of up to the given jump is accepted where it is not known how far the wheel has counted.
   */
  BaliseCalibration(PositionFilter filter, double odometryError, double jumpM) {
    this.filter = filter;
    this.odometryError = odometryError;
    this.jumpM = jumpM;
  }

  /** Starts from a reading. That of a moving train has drifted since a balise that was not seen. */
  void restart(double positionM, boolean moving) {
    double deviationM = moving ? jumpM / 1.5 : FIRST_M;
    filter.anchor(positionM, 0, deviationM * deviationM);
    driftM = moving ? 2 * jumpM : jumpM;
    sinceM = 0;
  }

  /** Notes how far the wheel has counted, and how much of that may have been slip. */
  void count(double movedM, double slippedM) {
    sinceM += Math.abs(movedM);
    sinceSlipM = slippedM > 0 ? 0 : sinceSlipM + Math.abs(movedM);
    driftM += odometryError / (1 - odometryError) * Math.abs(movedM) + slippedM;
  }

  /**
   * Takes in a step to a position, and says whether the drift explains it. Only a wheel that pulls
   * may have spun.
   */
  boolean step(double positionM, StepDetector odometer, boolean pulling) {
    double stepM = odometer.stepM();
    if (Math.abs(stepM)
        > (sinceSlipM < SLIPPERY_M ? jumpM : 0) + driftM + SPARE_M + odometer.leastStepM()) {
      restart(positionM, true);
      return false;
    }
    double clearM = CLEAR_STEPS * odometer.leastStepM();
    double offM = Math.abs(positionM - filter.positionM());
    double variance = BALISE_M * BALISE_M + odometer.variance();
    if (Math.abs(stepM) < clearM) {
      boolean expected =
          offM < clearM || (!pulling && offM < (CREEP_SHARE + filter.rateBound()) * sinceM);
      if (expected && filter.rateBound() < odometryError / CLEAR_STEPS) {
        filter.anchor(positionM, 0, variance);
      } else {
        filter.advance(stepM, 0, 0, 0);
      }
      return true;
    }
    boolean unexpected = filter.deviations(positionM, 0, variance) > DEVIATIONS;
    if (unexpected && pulling && Math.abs(stepM) < min(JERK_M, offM / CLEAR_STEPS)) {
      count(0, Math.abs(stepM));
      return true;
    }
    if (unexpected) {
      filter.setRate(filter.rate(), min(odometryError, filter.rateBound() + offM / max(1, sinceM)));
      filter.anchor(positionM, 0, variance);
    } else {
      filter.correct(positionM, 0, variance);
    }
    driftM = 0;
    sinceM = 0;
    return true;
  }
}
