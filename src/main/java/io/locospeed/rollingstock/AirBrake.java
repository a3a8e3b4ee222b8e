package io.locospeed.rollingstock;

import io.locospeed.physics.Numbers;

/**
 * An automatic air brake. Its usual values are after UIC 540.
 *
 * @param applicationS from released to 95% of full service, at one vehicle
 * @param releaseS from full service to 5% of it
 * @param propagationMps how fast a change travels down the train
 * @param minStep the least application, as a share of full service
 * @param byDriver whether the controller may only ask the driver for it
 * @param reactionS how long the driver then takes
 * @param directRelease whether it can be applied in steps, but released only fully
 * @param rechargeS for the last reservoir to regain 95% of its loss; zero if they never run down
 */
public record AirBrake(
    double applicationS,
    double releaseS,
    double propagationMps,
    double minStep,
    boolean byDriver,
    double reactionS,
    boolean directRelease,
    double rechargeS) {
  /** The times are the middles of UIC 540's ranges. The step and the reaction are assumed. */
  public static final AirBrake G = new AirBrake(24, 52, 250, 0.25, false, 3, false, 0);

  public static final AirBrake P = new AirBrake(4, 17, 250, 0.25, false, 3, false, 0);

  /** A demand under this leaves the brake released. */
  private static final double RELEASED = 0.01;

  private static final double STROKE = 0.95;

  /** A full application takes this share of a reservoir's pressure: 90 psi equalises at 64. */
  private static final double FULL_USE = 0.29;

  /** Assumed: the first reservoir refills this many times as fast as the last. */
  private static final double HEAD_FACTOR = 3;

  public AirBrake {
    Numbers.require(
        applicationS > 0 && releaseS > 0 && propagationMps > 0, "an air brake needs its times");
  }

  /** The share of full service that a demand really brings. */
  public double stepFor(double demand) {
    return demand < RELEASED ? 0 : Numbers.clamp(demand, minStep, 1);
  }

  /**
   * The share of its charge that a reservoir keeps once so much of full service has been let out.
   */
  public double keptAfter(double share) {
    return rechargeS > 0 ? Math.exp(-FULL_USE * share) : 1;
  }

  /** The time constant of a reservoir, from the head at 0 to the tail at 1. */
  public double rechargeLagS(double along) {
    return rechargeS / 3 * (along + (1 - along) / HEAD_FACTOR);
  }

  /** What is counted on: the charge that a full application and its release leave. */
  public double reserve() {
    return keptAfter(1);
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
    return new AirBrake(
        applicationS,
        releaseS,
        propagationMps,
        minStep,
        byDriver,
        otherS,
        directRelease,
        rechargeS);
  }
}
