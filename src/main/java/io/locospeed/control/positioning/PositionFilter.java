package io.locospeed.control.positioning;

import static io.locospeed.physics.Numbers.max;

/**
 * A Kalman filter along the track, with three states: the position x, a rate r, and the slowly
 * changing part b of a receiver's error, in units of its standard deviation.
 *
 * <pre>x' = x + known + r·slope,    b' = kept·b,    fix = x + σ·b + noise</pre>
 *
 * With a wheel, the slope is the distance that it has counted and r is its error of scale. Without
 * one, the slope is the time and r is the speed.
 */
final class PositionFilter {
  /** A bound is this many standard deviations. */
  private static final double BOUND = 3;

  /**
   * Assumed: the variances that the position gains for each metre, with and without slip, and that
   * the wheel's scale does.
   */
  private static final double WANDER_M = 4e-4;

  private static final double SLIP_WANDER_M = 0.05;
  private static final double SCALE_WANDER_PER_M = 4e-11;

  private double positionM = Double.NaN;
  private double rate;
  private double bias;
  private double xx;
  private double xr;
  private double xb;
  private double rr;
  private double rb;
  private double bb = 1;

  /** Takes the position from a fix alone, and keeps the rate. */
  void anchor(double atM, double biasM, double noiseVariance) {
    positionM = atM;
    bias = 0;
    bb = 1;
    xx = biasM * biasM + noiseVariance;
    xb = -biasM;
    xr = 0;
    rb = 0;
  }

  void setRate(double value, double bound) {
    rate = value;
    rr = bound * bound / (BOUND * BOUND);
    xr = 0;
    rb = 0;
  }

  void forgetPosition() {
    positionM = Double.NaN;
  }

  /** Moves on, while the position and the rate each gain a variance. */
  void advance(double knownM, double slope, double positionVariance, double rateVariance) {
    positionM += knownM + rate * slope;
    xx += slope * (2 * xr + slope * (rr + rateVariance / 3)) + positionVariance;
    xr += slope * (rr + rateVariance / 2);
    xb += slope * rb;
    rr += rateVariance;
  }

  /** Moves on by what a wheel has counted, with a further variance. */
  void roll(double countedM, double variance, boolean slipping) {
    double distanceM = Math.abs(countedM);
    advance(
        countedM,
        countedM,
        (slipping ? SLIP_WANDER_M : WANDER_M) * distanceM + variance,
        SCALE_WANDER_PER_M * distanceM);
  }

  void decayBias(double kept) {
    bias *= kept;
    xb *= kept;
    rb *= kept;
    bb = kept * kept * (bb - 1) + 1;
  }

  /** How many standard deviations a fix is from what is expected. */
  double deviations(double atM, double biasM, double noiseVariance) {
    return Math.abs(atM - positionM - biasM * bias)
        / Math.sqrt(xx + biasM * (2 * xb + biasM * bb) + noiseVariance);
  }

  void correct(double atM, double biasM, double noiseVariance) {
    double withX = xx + biasM * xb;
    double withB = xb + biasM * bb;
    update(
        atM - positionM - biasM * bias,
        withX,
        xr + biasM * rb,
        withB,
        withX + biasM * withB + noiseVariance);
  }

  void correctRate(double value, double variance) {
    update(value - rate, xr, rr, rb, rr + variance);
  }

  /** The three in the middle are the covariances of the innovation with x, r and b. */
  private void update(
      double innovation, double withX, double withR, double withB, double variance) {
    positionM += withX / variance * innovation;
    rate += withR / variance * innovation;
    bias += withB / variance * innovation;
    xx -= withX * withX / variance;
    xr -= withX * withR / variance;
    xb -= withX * withB / variance;
    rr -= withR * withR / variance;
    rb -= withR * withB / variance;
    bb -= withB * withB / variance;
  }

  /** NaN until it has been anchored. */
  double positionM() {
    return positionM;
  }

  double positionBoundM() {
    return BOUND * Math.sqrt(max(0, xx));
  }

  double rate() {
    return rate;
  }

  double rateBound() {
    return BOUND * Math.sqrt(max(0, rr));
  }
}
