package io.locospeed.plant;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Train;
import io.locospeed.rollingstock.Wheels;
import io.locospeed.route.Direction;

/**
 * The slip of the driven wheels. The creep force rises to its peak as in Carter (1926), and beyond
 * it the friction falls with the slip speed as in Polach (2005). Allocates nothing.
 */
final class DrivenWheels {
  /**
   * Polach's A and B for wet rail: the share that is left at high slip, and how fast the rest goes.
   */
  private static final double SLIDING_SHARE = 0.4;

  private static final double FALL_S_PER_M = 0.2;

  /** Assumed: the peak lies at this creepage, and at no less than this slip speed. */
  private static final double PEAK_CREEPAGE = 0.01;

  private static final double LEAST_PEAK_MPS = 0.03;

  /** Assumed: what sand multiplies the adhesion by, up to that of dry rail, and how soon. */
  private static final double SAND_FACTOR = 1.4;

  private static final double SAND_LAG_S = 0.5;

  private final Wheels wheels;
  private final double weightN;
  private final Rail rail;
  private double sand;
  private double slipMps;
  private double peakN;
  private double railN;

  DrivenWheels(Train train, Wheels wheels, Conditions conditions, Direction direction) {
    this.wheels = wheels;
    weightN = train.drive().adhesion().massKg() * Units.G;
    rail = new Rail(conditions, direction, train.consist().poweredLengthM());
    peakN = conditions.railAdhesion() * weightN;
  }

  /** Takes a step under the force that the motors and the brakes put on the rims. */
  void step(double rimN, boolean sanding, double travelM, double speedMps, double stepS) {
    sand += ((sanding && wheels.sanders() ? 1 : 0) - sand) * Numbers.lagShare(stepS, SAND_LAG_S);
    double bare = rail.adhesionAt(travelM);
    peakN =
        weightN
            * Math.max(bare, Math.min(Conditions.DRY_RAIL, bare * (1 + sand * (SAND_FACTOR - 1))));
    double peakMps = Math.max(LEAST_PEAK_MPS, PEAK_CREEPAGE * Math.abs(speedMps));
    double nPerMps = wheels.inertiaKg() / stepS;
    double pushN = nPerMps * slipMps + rimN;
    double springN = nPerMps * peakMps;
    if (Math.abs(pushN) <= springN + peakN) {
      // Under the peak the wheel is far too quick for an explicit step, so this one is implicit.
      double b = springN + 2 * peakN;
      double x = (b - Math.sqrt(b * b - 4 * peakN * Math.abs(pushN))) / (2 * peakN);
      railN = Math.copySign(peakN * x * (2 - x), pushN);
    } else {
      double fall = StrictMath.exp(-FALL_S_PER_M * Math.max(0, Math.abs(slipMps) - peakMps));
      railN = Math.copySign(peakN * (SLIDING_SHARE + (1 - SLIDING_SHARE) * fall), pushN);
    }
    slipMps = (pushN - railN) / nPerMps;
    // A brake can lock a wheel, but cannot turn it backwards.
    slipMps = rimN < 0 ? Math.max(slipMps, -Math.max(0, speedMps)) : slipMps;
  }

  /** The rims' speed less the train's. */
  double slipMps() {
    return slipMps;
  }

  double peakN() {
    return peakN;
  }

  double railN() {
    return railN;
  }
}
