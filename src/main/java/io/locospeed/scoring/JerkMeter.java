package io.locospeed.scoring;

import io.locospeed.physics.Units;
import java.util.Arrays;

/** Jerk as a passenger or a coupler feels it: over a short window, once the train is moving. */
final class JerkMeter {
  static final double MOVING_MPS = 1 * Units.KMH;

  /** NaN where the train was not moving. */
  private final double[] accelsMps2;

  private final double perWindowS;
  private int oldest;

  JerkMeter(int steps, double stepS) {
    accelsMps2 = new double[steps];
    Arrays.fill(accelsMps2, Double.NaN);
    perWindowS = 1 / (steps * stepS);
  }

  /** Takes in one step, and returns the jerk over the window that it ends. */
  double next(double speedMps, double accelMps2) {
    double now = Math.abs(speedMps) > MOVING_MPS ? accelMps2 : Double.NaN;
    double jerk = (now - accelsMps2[oldest]) * perWindowS;
    accelsMps2[oldest] = now;
    oldest = oldest + 1 == accelsMps2.length ? 0 : oldest + 1;
    return Double.isNaN(jerk) ? 0 : jerk;
  }
}
