package io.locospeed.control.estimation;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Numbers;

/** Tells when the measured speed runs away faster than the whole train could. */
final class SlipDetector {
  /** Room for a wrong nominal train and an unknown slope: a constant, and a factor. */
  private static final double MARGIN_MPS2 = 0.35;

  private static final double MARGIN_FACTOR = 1.5;

  /** Assumed: no sensor holds a reading for longer. */
  private static final double SLOWEST_S = 1;

  private final int readings;
  private double plausibleMps;
  private double lastMps;
  private double heldS;
  private int rising;

  /** The speed must run away for so many new readings in a row. */
  SlipDetector(int readings) {
    this.readings = readings;
  }

  void restart(double measuredMps) {
    plausibleMps = measuredMps;
    lastMps = measuredMps;
    rising = 0;
  }

  /**
   * Takes a reading.
   *
   * @param sign 1 for a speed that runs ahead, and -1 for one that falls behind
   * @param accelMps2 what the model expects of the train
   */
  boolean slips(
      double measuredMps, double sign, double accelMps2, double thresholdMps, double stepS) {
    heldS = min(SLOWEST_S, heldS) + stepS;
    if (measuredMps == lastMps) {
      return false;
    }
    double reachMps = (MARGIN_MPS2 + MARGIN_FACTOR * max(0, sign * accelMps2)) * heldS;
    // Noise decides these two, so they are written with no branch for the processor to guess.
    plausibleMps = sign * Math.min(sign * measuredMps, sign * plausibleMps + reachMps);
    rising = (rising + 1) * Numbers.oneIfNegative(reachMps - sign * (measuredMps - lastMps));
    lastMps = measuredMps;
    heldS = 0;
    return sign * (measuredMps - plausibleMps) > thresholdMps && rising >= readings;
  }
}
