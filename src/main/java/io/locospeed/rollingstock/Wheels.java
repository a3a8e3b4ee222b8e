package io.locospeed.rollingstock;

import io.locospeed.physics.Numbers;

/**
 * The driven wheels, all turning as one.
 *
 * @param inertiaKg of the wheelsets, gears and motors, as a mass at the rim
 */
public record Wheels(double inertiaKg, boolean sanders) {
  /** Assumed: some 580 kg·m² on wheels of 1.25 m. */
  public static final double ASSUMED_AXLE_KG = 1500;

  public Wheels {
    Numbers.require(inertiaKg > 0, "wheels need an inertia");
  }
}
