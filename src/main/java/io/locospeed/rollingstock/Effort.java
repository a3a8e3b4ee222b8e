package io.locospeed.rollingstock;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Polyline;

/**
 * What the motors can give in one direction, before adhesion.
 *
 * @param forceN the force at the wheel over speed in m/s
 * @param powerW the power at the wheel; infinite where the force table says it all
 * @param efficiency between the supply and the wheel; zero for a brake that returns nothing
 */
public record Effort(Polyline forceN, double powerW, double efficiency) {
  public static final Effort NONE = new Effort(Polyline.constant(0), Double.POSITIVE_INFINITY, 0);

  public Effort {
    Numbers.require(powerW > 0, "power must be above zero");
    Numbers.require(efficiency >= 0 && efficiency <= 1, "an efficiency runs from 0 to 1");
  }

  public double maxN(double speedMps) {
    double force = forceN.at(speedMps);
    return force * speedMps > powerW ? powerW / speedMps : force;
  }

  public Effort times(double factor) {
    return new Effort(forceN.times(factor), powerW * factor, efficiency);
  }
}
