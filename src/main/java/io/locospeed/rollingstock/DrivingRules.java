package io.locospeed.rollingstock;

import io.locospeed.physics.Polyline;
import io.locospeed.physics.Units;

/**
 * Rules of ATO over ETCS (SUBSET-125) that a railway may ask for.
 *
 * @param releaseWaitS traction waits this long after the train brake is released (7.1.5.15)
 * @param directBrakeAtRestOnly the locomotive's own brake only holds the train (7.1.5.24)
 */
public record DrivingRules(double releaseWaitS, boolean directBrakeAtRestOnly) {
  public static final DrivingRules NONE = new DrivingRules(0, false);

  /** The most dynamic brake of a hauled train's locomotives together, over the speed (7.1.5.13). */
  public static final Polyline DYNAMIC_BRAKE_CAP_N =
      new Polyline(
          new double[] {30 * Units.KMH, 60 * Units.KMH},
          new double[] {150 * Units.KN, 260 * Units.KN});
}
