package io.locospeed.rollingstock;

import io.locospeed.physics.Polyline;

/**
 * What the engines of a diesel burn, all together.
 *
 * @param litresPerS over the share of full traction, from idle at 0 to the top notch at 1
 * @param brakingLitresPerS while the dynamic brake works
 */
public record Fuel(Polyline litresPerS, double brakingLitresPerS) {
  /** The force is the motors', and the envelope the most traction at that speed. */
  public double litresPerS(double forceN, double envelopeN) {
    return forceN < -Actuators.IDLE_N
        ? brakingLitresPerS
        : litresPerS.at(forceN > 0 && envelopeN > 0 ? forceN / envelopeN : 0);
  }

  public double idleLitresPerS() {
    return litresPerS.at(0);
  }
}
