package io.locospeed.control.law;

import io.locospeed.physics.Numbers;

/**
 * PI gains from speed error to acceleration. Times the nominal inertia they give newtons, so one
 * pair suits a train of any mass.
 */
public record Gains(double kpPerS, double kiPerS2) {
  public Gains {
    Numbers.require(kpPerS > 0 && kiPerS2 >= 0, "Kp must be above zero, and Ki not below it");
  }

  /** Whether to integrate an error would push further into a limit that withholds this force. */
  static boolean windsUp(double errorMps, double withheldN) {
    return withheldN * errorMps > 0 && Math.abs(withheldN) >= 1;
  }

  /** Slowed down to a proportional gain, with the same damping. */
  public Gains atMost(double mostKpPerS) {
    double scale = Math.min(1, mostKpPerS / kpPerS);
    return new Gains(scale * kpPerS, scale * scale * kiPerS2);
  }
}
