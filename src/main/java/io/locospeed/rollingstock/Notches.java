package io.locospeed.rollingstock;

import io.locospeed.physics.Numbers;

/**
 * A diesel's throttle. Each notch is assumed to give an equal share of the traction envelope.
 *
 * @param engineLagS the time constant with which the engine takes on load; it sheds load at once
 */
public record Notches(int count, double engineLagS) {
  public static final double ASSUMED_ENGINE_LAG_S = 3;

  /**
   * A cap may have been worked out at a slightly different speed, so this share of a notch may be
   * over it.
   */
  private static final double OVER_CAP_SHARE = 0.02;

  public Notches {
    Numbers.require(count > 0 && engineLagS >= 0, "a throttle needs a notch");
  }

  public int nearest(double forceN, double envelopeN) {
    return forceN <= 0 || envelopeN <= 0
        ? 0
        : (int) Math.min(count, Math.round(count * forceN / envelopeN));
  }

  /** The force of one notch. */
  public double stepN(double envelopeN) {
    return forceN(1, envelopeN);
  }

  /** How many whole notches fit under a cap. */
  public int under(double capN, double envelopeN) {
    return (int) (capN / stepN(envelopeN) + OVER_CAP_SHARE);
  }

  public double forceN(int notch, double envelopeN) {
    return envelopeN * notch / count;
  }
}
