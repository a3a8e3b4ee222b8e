package io.locospeed.rollingstock;

import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.AdhesionLaw;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;

/**
 * The most force that the driven wheels can pass to the rail.
 *
 * @param massKg the mass on the driven axles
 * @param fromMps below this speed a locomotive may pull above the law, as starting curves do
 * @param ceiling a cap on the coefficient at every speed, for poor rail
 */
public record Adhesion(AdhesionLaw law, double massKg, double fromMps, double ceiling) {
  /** For trains whose effort curve is all that is known. */
  public static Adhesion unlimited(double massKg) {
    return new Adhesion(
        AdhesionLaw.constant(Double.POSITIVE_INFINITY), massKg, 0, Double.POSITIVE_INFINITY);
  }

  public Adhesion {
    Numbers.require(massKg > 0 && ceiling > 0, "adhesion needs a mass and a coefficient");
  }

  public double limitN(double speedMps) {
    return min(law.coefficient(speedMps), ceiling) * massKg * Units.G;
  }

  /** The lower of a force and the limit. Most forces are under what any speed allows. */
  double capN(double forceN, double speedMps) {
    return forceN <= min(law.floor(), ceiling) * massKg * Units.G
        ? forceN
        : min(forceN, limitN(speedMps));
  }

  /**
   * The limit on traction under fromMps, which starts from {@code atRestN} and meets the law at
   * fromMps.
   */
  double startingLimitN(double speedMps, double atRestN) {

    double rampN = atRestN + (limitN(fromMps) - atRestN) * speedMps / fromMps;
    return min(rampN, ceiling * massKg * Units.G);
  }

  public Adhesion cappedAt(double coefficient) {
    return new Adhesion(law, massKg, fromMps, coefficient);
  }
}
