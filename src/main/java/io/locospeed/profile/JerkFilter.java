package io.locospeed.profile;

import static io.locospeed.physics.Numbers.max;

import io.locospeed.physics.Numbers;
import io.locospeed.rollingstock.Comfort;

/**
 * A speed that closes on a moving target without passing it, and changes its acceleration no faster
 * than a jerk limit.
 */
public final class JerkFilter {
  /**
   * Closing on a target takes this share of the jerk. The rest is kept for a target that bends
   * towards the speed meanwhile, as a braking curve does by the same share.
   */
  static final double CLOSING_SHARE = 0.5;

  private final double jerkMps3;
  private double speedMps;
  private double accelMps2;

  public JerkFilter(double jerkMps3) {
    this.jerkMps3 = jerkMps3;
  }

  public void reset(double speedMps, double accelMps2) {
    this.speedMps = speedMps;
    this.accelMps2 = accelMps2;
  }

  /**
   * The acceleration, over the target's own, that closes a gap in speed just as it fades to zero.
   *
   * @param tailS the last of the gap dies away with this time constant, which keeps the gain finite
   */
  public double closingMps2(double gapMps, double tailS) {
    if (jerkMps3 == Comfort.UNSET) {
      return gapMps / tailS;
    }
    double jerk = CLOSING_SHARE * jerkMps3;
    double knee = jerk * tailS;
    double closing = Math.sqrt(2 * jerk * Math.abs(gapMps) + knee * knee) - knee;
    return gapMps < 0 ? -closing : closing;
  }

  /** The acceleration that follows a curve, or closes on it. */
  public double followingMps2(CurveReader curve, double tailS) {
    // A slower train meets the curve's slope more slowly.
    double pace =
        curve.accelMps2() != 0 && speedMps < curve.speedMps() ? speedMps / curve.speedMps() : 1;
    return pace * curve.accelMps2() + closingMps2(curve.speedMps() - speedMps, tailS);
  }

  /** The acceleration nearest to the wanted one that the jerk limit allows after a step. */
  public double reachableMps2(double wantedMps2, double stepS) {
    return Numbers.slew(accelMps2, wantedMps2, jerkMps3 * stepS);
  }

  /** Takes one step at this acceleration. The speed stops at zero. */
  public void advance(double accel, double stepS) {
    accelMps2 = accel;
    speedMps = max(0, speedMps + accel * stepS);
  }

  public double speedMps() {
    return speedMps;
  }

  public double accelMps2() {
    return accelMps2;
  }
}
