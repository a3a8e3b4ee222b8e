package io.locospeed.rollingstock;

import io.locospeed.physics.Numbers;

/**
 * A graduable automatic brake, after UIC 540.
 *
 * @param applicationS from released to 95% of full service, at one vehicle
 * @param releaseS from full service to 5% of it
 * @param propagationMps how fast a change travels down the train
 * @param minStep the least application, as a share of full service
 * @param byDriver whether the controller may only ask the driver for it
 * @param reactionS how long the driver then takes
 */
public record AirBrake(
    double applicationS,
    double releaseS,
    double propagationMps,
    double minStep,
    boolean byDriver,
    double reactionS) {
  /** The times are the middles of UIC 540's ranges. The step and the reaction are assumed. */
  public static final AirBrake G = new AirBrake(24, 52, 250, 0.25, false, 3);

  public static final AirBrake P = new AirBrake(4, 17, 250, 0.25, false, 3);

  /** A demand under this leaves the brake released. */
  private static final double RELEASED = 0.01;

  private static final double STROKE = 0.95;

  public AirBrake {
    Numbers.require(
        applicationS > 0 && releaseS > 0 && propagationMps > 0, "an air brake needs its times");
  }

  /** The share of full service that a demand really brings. */
  public double stepFor(double demand) {
    return demand < RELEASED ? 0 : Numbers.clamp(demand, minStep, 1);
  }

  public double applicationPerS() {
    return STROKE / applicationS;
  }

  public double releasePerS() {
    return STROKE / releaseS;
  }

  /** From a demand to the first movement of a brake so far from the head. */
  public double delayS(double fromHeadM) {
    return (byDriver ? reactionS : 0) + fromHeadM / propagationMps;
  }

  public AirBrake withReaction(double otherS) {
    return new AirBrake(applicationS, releaseS, propagationMps, minStep, byDriver, otherS);
  }
}
