package io.locospeed.rollingstock;

import io.locospeed.physics.Numbers;

/**
 * An air brake whose force follows its demand as a first-order lag.
 *
 * @param maxN the force at full service
 * @param buildUpS the time to 95% of a step, in application and in release
 */
public record FrictionBrake(double maxN, double buildUpS) {
  public static final FrictionBrake NONE = new FrictionBrake(0, 0);

  /** Assumed where a file gives none: a train brake in position P. */
  public static final double ASSUMED_TRAIN_BUILD_UP_S = 4;

  /** Assumed where a file gives none. */
  public static final double ASSUMED_DIRECT_BUILD_UP_S = 1;

  public FrictionBrake {
    Numbers.require(maxN >= 0 && buildUpS >= 0, "a brake's force or time cannot be negative");
  }

  /** A first-order lag reaches 95% in three time constants. */
  public double lagS() {
    return buildUpS / 3;
  }
}
