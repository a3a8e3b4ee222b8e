package io.locospeed.control.allocation;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.control.estimation.Estimate;
import io.locospeed.physics.Numbers;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.train.Demand;

/**
 * Blends the motors and the friction brakes. It leads the friction brakes by their lag, and lets
 * the motors cover what they still lack.
 */
public final class BrakeBlending {
  /** An air brake is overdriven by at most this factor, in case it is quicker than nominal. */
  private static final double MAX_LEAD = 3;

  private final Train train;

  private final double directLead;
  private final double trainLead;

  public BrakeBlending(Train nominal) {
    this.train = nominal;
    directLead = lead(nominal.directBrake());
    trainLead = lead(nominal.trainBrake());
  }

  private double lead(FrictionBrake brake) {
    double quickestS = max(train.drive().lagS(), Drive.ASSUMED_LAG_S);
    return Numbers.clamp(brake.lagS() / quickestS, 1, MAX_LEAD);
  }

  /** How long the force takes to answer now: longer, the more of it is the train brake's. */
  public double responseS(Estimate estimate) {
    double driveS = train.drive().lagS();
    double brakeN = estimate.trainBrakeN;
    if (brakeN == 0 || train.equipment().airBrake() != null) {
      return driveS;
    }
    double inUse = brakeN / (brakeN + 0.05 * train.consist().inertiaKg());
    return driveS + inUse * max(0, train.trainBrake().lagS() / trainLead - driveS);
  }

  /** Fills in the demand, and returns the total force that it will really give. */
  public double allocate(
      double totalN, Estimate estimate, ForceLimits limits, double stepS, Demand demand) {
    limits.split(totalN, demand);
    if (demand.directBrakeN == 0 && demand.trainBrake == 0 && estimate.frictionBrakeN() == 0) {
      return demand.forceN;
    }
    FrictionBrake direct = train.directBrake();
    FrictionBrake air = train.trainBrake();
    double directGain = gain(direct, directLead, stepS);
    double trainGain = gain(air, trainLead, stepS);
    double directN = led(estimate.directBrakeN, demand.directBrakeN, directGain, direct);
    double trainN = led(estimate.trainBrakeN, demand.trainBrake * air.maxN(), trainGain, air);
    demand.directBrakeN = directN;
    demand.trainBrake = air.maxN() > 0 ? trainN / air.maxN() : 0;

    double frictionN =
        estimate.frictionBrakeN()
            + (directN - estimate.directBrakeN) / directGain
            + (trainN - estimate.trainBrakeN) / trainGain;
    double highN = totalN > 0 ? limits.tractionN() : 0;
    demand.forceN = Numbers.clamp(totalN + frictionN, 0 - limits.dynamicN, highN);
    return demand.forceN - frictionN;
  }

  /**
   * The same, where the air brake has been set beforehand. The locomotive makes up the difference,
   * and pulls against the brake if it must.
   */
  public double trim(
      double totalN,
      double airShare,
      Estimate estimate,
      ForceLimits limits,
      double stepS,
      Demand demand) {
    double airN = estimate.trainBrakeN;
    limits.split(totalN + airN, demand);
    demand.trainBrake = airShare;
    double gain = gain(train.directBrake(), directLead, stepS);
    demand.directBrakeN =
        led(estimate.directBrakeN, demand.directBrakeN, gain, train.directBrake());
    double frictionN =
        estimate.frictionBrakeN() + (demand.directBrakeN - estimate.directBrakeN) / gain;
    demand.forceN =
        Numbers.clamp(
            totalN + frictionN, 0 - limits.dynamicN, totalN + airN > 0 ? limits.tractionN() : 0);
    return demand.forceN - frictionN;
  }

  /** A long step must not overdrive the brake past its target. */
  private static double gain(FrictionBrake brake, double lead, double stepS) {
    return min(lead, 1 + brake.lagS() / (2 * stepS));
  }

  private static double led(double nowN, double targetN, double gain, FrictionBrake brake) {
    return Numbers.clamp(nowN + gain * (targetN - nowN), 0, brake.maxN());
  }
}
