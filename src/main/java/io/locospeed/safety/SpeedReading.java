package io.locospeed.safety;

import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Lag;

/** Smooths the wheel's speed reading with an alpha-beta filter, and says how far off it may be. */
final class SpeedReading {
  /**
   * Assumed: no sensor has larger steps, is blind to a higher speed, or is refreshed more slowly.
   */
  private static final double COARSEST_MPS = 0.6;

  private static final double BLIND_MPS = 0.7;
  private static final double SLOWEST_S = 1;

  /** Assumed: the speed may be this much older than the position that comes with it. */
  private static final double OLDER_S = 0.15;

  private static final double SETTLING_LAGS = 6;

  double speedMps;
  double accelMps2;

  private final Lag lag;
  private double readMps;
  private double resolutionMps = COARSEST_MPS;
  private double sameS;
  private double settlingS;
  private final double lagS;

  SpeedReading(double lagS) {
    lag = new Lag(lagS);
    this.lagS = lagS;
  }

  void restart(double measuredMps) {
    readMps = measuredMps;
    speedMps = measuredMps;
    accelMps2 = 0;
    settlingS = SETTLING_LAGS * lagS;
  }

  /** Takes a reading, and returns the mean of it and the last. */
  double update(double measuredMps, double stepS) {
    double meanMps = (readMps + measuredMps) / 2;
    sameS = measuredMps == readMps ? sameS + stepS : 0;
    resolutionMps =
        measuredMps == readMps
            ? resolutionMps
            : min(resolutionMps, Math.abs(measuredMps - readMps));
    readMps = measuredMps;
    settlingS -= stepS;
    double share = lag.share(stepS);
    double residualMps = measuredMps - speedMps - accelMps2 * stepS;
    speedMps = measuredMps - (1 - share) * (1 - share) * residualMps;
    accelMps2 += share * share / stepS * residualMps;
    if (measuredMps == 0 && sameS > 0) {
      restart(0);
    }
    return meanMps;
  }

  /** Whether the acceleration has had time to settle since a restart. */
  boolean settled() {
    return settlingS < 0;
  }

  /** Half of a step. A train that reads zero is taken to stand. */
  double roundingMps() {
    return readMps == 0 ? 0 : resolutionMps / 2;
  }

  /** How far the reading may be from the motion of the position, with a true wheel. */
  double allowedMps() {
    return readMps == 0
        ? BLIND_MPS
        : roundingMps() + Math.abs(accelMps2) * (OLDER_S + min(sameS, SLOWEST_S));
  }
}
