package io.locospeed.control;

import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.Holding;
import io.locospeed.rollingstock.Notches;
import io.locospeed.rollingstock.Train;
import io.locospeed.train.Demand;

/**
 * Gets a train from its holding brake to the point of moving off. Uphill, traction builds up first,
 * and only then do the brakes come off, so that it never rolls back.
 */
final class HillStart {
  /** Room for a train that is heavier than nominal. */
  private static final double SLOPE_FACTOR = 1.3;

  /** The traction has built up once it is within this share of its target. */
  private static final double BUILT_SHARE = 0.95;

  /** The brakes are off once this little is left of them, per kg. */
  private static final double RELEASED_N_PER_KG = 0.02;

  /** Where a departure stands. */
  enum Stage {
    BUILDING,
    RELEASING,
    READY,
    /** The traction cannot hold the train, so the brakes stay on. */
    FAILED
  }

  private final Train train;
  private final Actuators model;
  private final ForceLimits envelope;
  private final double lagS;
  private Stage stage = Stage.READY;
  private boolean fullTraction;
  private double elapsedS;
  private double totalN;

  HillStart(Train nominal, Actuators model) {
    this.train = nominal;
    this.model = model;
    envelope = new ForceLimits(nominal);
    Notches notches = nominal.equipment().notches();
    lagS = Math.max(nominal.drive().lagS(), notches == null ? 0 : notches.engineLagS());
  }

  void begin() {
    stage = Stage.BUILDING;
    fullTraction = false;
    elapsedS = 0;
  }

  /** For a train that is already moving. */
  void skip() {
    stage = Stage.READY;
    fullTraction = false;
  }

  /** After a roll-back: tries once more with all the traction there is, and then gives up. */
  void retry() {
    stage = fullTraction ? Stage.FAILED : Stage.BUILDING;
    fullTraction = true;
    elapsedS = 0;
  }

  /**
   * Runs one cycle, with the load at the train's position and the force that it now gives, which
   * may rise at a rate.
   */
  void step(LineLoad load, double driveN, double rateNPerS, double stepS, Demand demand) {
    Drive drive = train.drive();
    double reachN = Math.max(0, demand.forceN) + rateNPerS * stepS;
    double gradientN = load.gradientN();
    double uphillN = fullTraction ? Double.POSITIVE_INFINITY : SLOPE_FACTOR * gradientN;
    totalN =
        Math.min(
            Math.max(load.totalN(0), gradientN > 0 ? uphillN : gradientN), drive.maxTractionN(0));
    elapsedS += stepS;
    if (stage == Stage.BUILDING) {
      boolean waited = elapsedS > totalN / Math.min(drive.rateNPerS(), rateNPerS) + 5 * lagS + 3;
      if (gradientN <= 0 || driveN >= BUILT_SHARE * totalN || waited) {
        boolean holds = gradientN <= 0 || driveN + load.dragN(0) >= gradientN;
        stage = holds ? Stage.RELEASING : waited ? Stage.FAILED : Stage.BUILDING;
      }
    }
    if (stage == Stage.RELEASING) {
      envelope.at(0).split(totalN, demand);
      AirBrake air = train.equipment().airBrake();
      demand.trainBrake = air == null ? demand.trainBrake : air.stepFor(demand.trainBrake);
      double keptN = train.frictionN(demand);
      if (model.frictionBrakeN() - keptN < RELEASED_N_PER_KG * train.consist().massKg()) {
        stage = Stage.READY;
      }
    } else {
      Holding.demand(train, load.holdingGradientN(), model.frictionBrakeN(), demand);
      demand.forceN = stage == Stage.BUILDING ? totalN : demand.forceN;
    }
    demand.forceN = Math.min(demand.forceN, reachN);
    totalN = Math.min(totalN, reachN);
  }

  Stage stage() {
    return stage;
  }

  /** The force with which the train was left. */
  double totalN() {
    return totalN;
  }
}
