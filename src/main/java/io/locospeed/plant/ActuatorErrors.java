package io.locospeed.plant;

import io.locospeed.physics.Units;

/**
 * How the actual motors and brakes depart from what they are asked for.
 *
 * @param tractionGain the traction that is given, over that which is demanded
 * @param brakeGain the same for the dynamic and the direct brake
 * @param deadBand a demand under this share of an actuator's greatest force has no effect
 * @param shoeBite the share by which a friction brake is stronger at rest than at high speed
 */
public record ActuatorErrors(
    double tractionGain, double brakeGain, double deadBand, double shoeBite) {
  public static final ActuatorErrors NONE = new ActuatorErrors(1, 1, 0, 0);

  /** Assumed: half of the shoes' extra friction is left at this speed. */
  private static final double HALF_BITE_MPS = 20 * Units.KMH;

  double shoeFriction(double speedMps) {
    return 1 + shoeBite * HALF_BITE_MPS / (HALF_BITE_MPS + speedMps);
  }
}
