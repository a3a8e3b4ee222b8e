package io.locospeed.profile;

import static io.locospeed.physics.Numbers.max;

import io.locospeed.route.SpeedCurve;

/**
 * Reads a speed curve along the line. Call {@link #moveTo}, then read. For one thread; allocates
 * nothing.
 */
public final class CurveReader {
  private final Cursor cursor;
  private SpeedCurve curve;

  private double speedMps;
  private double accelMps2;
  private int knot;

  /** The foot of the braking that the knots from {@code footFrom} on belong to. */
  private int foot;

  private int footFrom;

  /** Two knots at one place make a step up, where the tail leaves a limit. */
  public CurveReader(SpeedCurve curve) {
    this.curve = curve;
    cursor = new Cursor(curve.knotsM());
  }

  /** One that allows no speed, until it is given a curve. */
  public static CurveReader empty() {
    return new CurveReader(new SpeedCurve(new double[1], new double[1], new double[1]));
  }

  public void switchTo(SpeedCurve other) {
    curve = other;
    cursor.switchTo(other.knotsM());
    foot = 0;
  }

  public CurveReader moveTo(double travelM) {
    double[] knotsM = curve.knotsM();
    double[] accelsMps2 = curve.accelsMps2();
    int i = cursor.seek(travelM);
    knot = i;
    if (i == knotsM.length - 1) {
      speedMps = 0;
      accelMps2 = 0;
      return this;
    }
    double from = curve.speedsMps()[i];
    double to = curve.speedsMps()[i + 1];
    if (from == to && accelsMps2[i] == accelsMps2[i + 1]) {
      speedMps = from;
      accelMps2 = accelsMps2[i];
      return this;
    }
    double share = max(0, (travelM - knotsM[i]) / (knotsM[i + 1] - knotsM[i]));
    // At constant acceleration it is the square of the speed that is linear in distance.
    speedMps = Math.sqrt(from * from + share * (to * to - from * from));
    accelMps2 = accelsMps2[i] + share * (accelsMps2[i + 1] - accelsMps2[i]);
    return this;
  }

  /** Whether the curve is on its way down to a lower limit or a stop. */
  public boolean falls() {
    return foot() != knot;
  }

  /** Where the present braking ends. */
  public double footM() {
    return curve.knotsM()[foot()];
  }

  /** The speed at which it ends; or the present speed, where the curve is level. */
  public double footMps() {
    return curve.speedsMps()[foot()];
  }

  private int foot() {
    double[] accelsMps2 = curve.accelsMps2();
    if (knot < footFrom || knot >= foot) {
      boolean level =
          accelsMps2[knot] == 0 && (knot + 1 == accelsMps2.length || accelsMps2[knot + 1] == 0);
      footFrom = knot;
      foot = level ? knot : knot + 1;
      while (accelsMps2[foot] != 0) {
        foot++;
      }
    }
    return foot;
  }

  public double speedMps() {
    return speedMps;
  }

  /** The acceleration of a train that rides the curve here. */
  public double accelMps2() {
    return accelMps2;
  }
}
