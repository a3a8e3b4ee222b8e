package io.locospeed.plant;

import io.locospeed.physics.DelayLine;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.Train;
import io.locospeed.train.Demand;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of a demand on its way to the motors and the brakes: a dead time, a dead band and a
 * gain.
 */
public final class DemandPath {
  private final Train train;
  private final ActuatorErrors errors;
  private final boolean faithful;
  private final @Nullable DelayLine delay;
  private final Demand arrived = new Demand();

  public DemandPath(Train train, ActuatorErrors errors) {
    this.train = train;
    this.errors = errors;
    double deadTimeS = train.equipment().deadTimeS();
    delay = deadTimeS > 0 ? new DelayLine(deadTimeS) : null;
    faithful = delay == null && errors.equals(ActuatorErrors.NONE);
  }

  /** What arrives of a demand that has always stood. The result is reused. */
  public Demand settle(Demand demand) {
    if (delay != null) {
      delay.fill(demand.forceN, demand.directBrakeN, demand.airBrake());
    }
    return distorted(demand.forceN, demand.directBrakeN, demand.airBrake());
  }

  /** What arrives during a step under this demand. */
  public Demand advance(Demand demand, double stepS) {
    if (delay == null) {
      return faithful ? demand : settle(demand);
    }
    delay.advance(demand.forceN, demand.directBrakeN, demand.airBrake(), stepS);
    return distorted(delay.output(0), delay.output(1), delay.output(2));
  }

  private Demand distorted(double forceN, double directN, double airShare) {
    Drive drive = train.drive();
    arrived.forceN =
        forceN > 0
            ? errors.tractionGain() * pastDeadBand(forceN, drive.traction().maxN(0))
            : errors.brakeGain() * pastDeadBand(forceN, drive.dynamicBrake().maxN(0));
    arrived.directBrakeN = errors.brakeGain() * pastDeadBand(directN, train.directBrake().maxN());
    arrived.trainBrake = pastDeadBand(airShare, 1);
    return arrived;
  }

  private double pastDeadBand(double value, double greatest) {
    return Math.abs(value) < errors.deadBand() * greatest ? 0 : value;
  }
}
