package io.locospeed.control.estimation;

import static io.locospeed.physics.Numbers.max;

import io.locospeed.physics.Numbers;

/** Tells when the measured speed runs away faster than the whole train could. */
final class SlipDetector {
  /** Room for a wrong nominal train and an unknown slope: a constant, and a factor. */
  private static final double MARGIN_MPS2 = 0.35;

  private static final double MARGIN_FACTOR = 1.5;

  /** A coarse or a slow sensor jumps once. A wheel that runs away goes on. */
  private static final int READINGS = 2;

  private double plausibleMps;
  private double lastMps;
  private int rising;

  void restart(double measuredMps) {
    plausibleMps = measuredMps;
    lastMps = measuredMps;
    rising = 0;
  }

  /**
   * Takes a reading.
   *
   * @param sign 1 in traction, and -1 in braking
   * @param accelMps2 what the model expects of the train
   */
  boolean slips(
      double measuredMps, double sign, double accelMps2, double thresholdMps, double stepS) {
    double reachMps = (MARGIN_MPS2 + MARGIN_FACTOR * max(0, sign * accelMps2)) * stepS;
    // Noise decides these two, so they are written with no branch for the processor to guess.
    plausibleMps = sign * Math.min(sign * measuredMps, sign * plausibleMps + reachMps);
    rising = (rising + 1) * Numbers.oneIfNegative(reachMps - sign * (measuredMps - lastMps));
    lastMps = measuredMps;
    return sign * (measuredMps - plausibleMps) > thresholdMps && rising >= READINGS;
  }
}
