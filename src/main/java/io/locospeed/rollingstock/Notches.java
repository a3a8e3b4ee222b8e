package io.locospeed.rollingstock;

import io.locospeed.physics.Numbers;

/**
 * A diesel's throttle. Each notch is assumed to give an equal share of the traction envelope.
 *
 * @param engineLagS the time constant with which the engine takes on load; it sheds load at once
 */
public record Notches(int count, double engineLagS) {
  public static final double ASSUMED_ENGINE_LAG_S = 3;

  public Notches {
    Numbers.require(count > 0 && engineLagS >= 0, "a throttle needs a notch");
  }

  public int nearest(double forceN, double envelopeN) {
    return forceN <= 0 || envelopeN <= 0
        ? 0
        : (int) Math.min(count, Math.round(count * forceN / envelopeN));
  }

  public double forceN(int notch, double envelopeN) {
    return envelopeN * notch / count;
  }
}
