package io.locospeed.physics;

/** Motion at a constant acceleration. */
public final class Kinematics {
  private Kinematics() {}

  /** The deceleration that takes one speed to another over a distance: (v₀² − v₁²) / 2s. */
  public static double evenDecelMps2(double fromMps, double toMps, double distanceM) {
    return (fromMps * fromMps - toMps * toMps) / (2 * distanceM);
  }
}
