package io.locospeed.profile;

import static io.locospeed.physics.Numbers.max;

import io.locospeed.route.SpeedCurve;

/**
 * The highest speed at each place between two stops from which every limit ahead, and the stop, can
 * still be met. Call {@link #moveTo}, then read. For one thread; allocates nothing.
 */
public final class Ceiling {
  private final Cursor cursor;
  private SpeedCurve curve;

  private double speedMps;
  private double accelMps2;

  /** Two knots at one place make a step up, where the tail leaves a limit. */
  public Ceiling(SpeedCurve curve) {
    this.curve = curve;
    cursor = new Cursor(curve.knotsM());
  }

  /** One that allows no speed, until it is given a curve. */
  public static Ceiling empty() {
    return new Ceiling(new SpeedCurve(new double[1], new double[1], new double[1]));
  }

  public void switchTo(SpeedCurve other) {
    curve = other;
    cursor.switchTo(other.knotsM());
  }

  public void moveTo(double travelM) {
    double[] knotsM = curve.knotsM();
    double[] accelsMps2 = curve.accelsMps2();
    int i = cursor.seek(travelM);
    if (i == knotsM.length - 1) {
      speedMps = 0;
      accelMps2 = 0;
      return;
    }
    double share = max(0, (travelM - knotsM[i]) / (knotsM[i + 1] - knotsM[i]));
    double from = curve.speedsMps()[i];
    double to = curve.speedsMps()[i + 1];
    // At constant acceleration it is the square of the speed that is linear in distance.
    speedMps = from == to ? from : Math.sqrt(from * from + share * (to * to - from * from));
    accelMps2 = accelsMps2[i] + share * (accelsMps2[i + 1] - accelsMps2[i]);
  }

  public double speedMps() {
    return speedMps;
  }

  /** The acceleration of a train that rides the ceiling here. */
  public double accelMps2() {
    return accelMps2;
  }
}
