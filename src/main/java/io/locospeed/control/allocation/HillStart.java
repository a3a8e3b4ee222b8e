package io.locospeed.control.allocation;

import io.locospeed.control.estimation.Estimate;
import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.physics.Units;
import io.locospeed.profile.LineLoad;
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
public final class HillStart {
  /** Room for a train that is heavier than nominal. */
  private static final double SLOPE_FACTOR = 1.3;

  /** The traction has built up once it is within this share of its target. */
  private static final double BUILT_SHARE = 0.95;

  /** The brakes are off once this little is left of them, per kg. */
  private static final double RELEASED_N_PER_KG = 0.02;

  /** Motors that give too little are asked for twice as much, and for more than any dead band. */
  private static final double RETRY_SHARE = 0.05;

  /** Where a start stands. */
  enum Stage {
    BUILDING,
    RELEASING,
    READY,
    /** The traction cannot hold the train, so the brakes stay on. */
    FAILED
  }

  private final Train train;
  private final double rollingMps;
  private final ForceLimits limits;
  private final double lagS;
  private Stage stage = Stage.READY;
  private boolean fullTraction;
  private boolean needsTrainBrake;
  private double elapsedS;
  private double totalN;
  private double restingN;
  private double extraN;

  public HillStart(Train nominal, TrainTuning.Start tuning) {
    this.train = nominal;
    rollingMps = tuning.rollingMps();
    limits = new ForceLimits(nominal);
    Notches notches = nominal.equipment().notches();
    lagS = Math.max(nominal.drive().lagS(), notches == null ? 0 : notches.engineLagS());
  }

  /** After a roll-back it tries once more with all the traction there is, and then gives up. */
  public void begin(boolean rolledBack) {
    stage = rolledBack && fullTraction ? Stage.FAILED : Stage.BUILDING;
    fullTraction = rolledBack;
    extraN = 0;
    elapsedS = 0;
  }

  /** The train is under way, so a later roll-back is a first one. */
  public void succeed() {
    fullTraction = false;
  }

  /** Whether the direct brake alone could not hold the train while the train brake comes off. */
  public boolean needsTrainBrake() {
    return needsTrainBrake;
  }

  /**
   * Runs one cycle, with the load at the train's position and its known mass over the nominal.
   *
   * @param waits whether traction must still wait for the release of the train brake
   */
  public void step(
      LineLoad load,
      double massScale,
      Estimate estimate,
      boolean waits,
      double stepS,
      Demand demand) {
    Drive drive = train.drive();
    double driveN = estimate.effectiveDriveN;
    double rateNPerS = CouplerGuard.rateNPerS(train, 0);
    double reachN = Math.max(0, demand.forceN) + rateNPerS * stepS;
    restingN = load.totalN(0, massScale);
    double gradientN = massScale * load.gradientN();
    double uphillN = fullTraction ? Double.POSITIVE_INFINITY : SLOPE_FACTOR * gradientN;
    totalN =
        Math.min(
            Math.max(restingN, gradientN > 0 ? uphillN : gradientN) + extraN,
            drive.maxTractionN(0));
    needsTrainBrake = SLOPE_FACTOR * Math.abs(gradientN) > train.directBrake().maxN();
    boolean directAlone = train.equipment().rules().releaseWaitS() > 0 && !needsTrainBrake;
    if (directAlone && waits) {
      demand.forceN = 0;
      demand.directBrakeN = train.directBrake().maxN();
      demand.trainBrake = 0;
      totalN = 0;
      return;
    }
    elapsedS += stepS;
    if (stage == Stage.BUILDING) {
      boolean waited = elapsedS > totalN / Math.min(drive.rateNPerS(), rateNPerS) + 5 * lagS + 3;
      if (gradientN <= 0 || driveN >= BUILT_SHARE * totalN || waited) {
        boolean holds = gradientN <= 0 || driveN + load.dragN(0) >= gradientN;
        boolean more = waited && !holds && totalN < drive.maxTractionN(0);
        extraN += more ? Math.max(totalN, RETRY_SHARE * drive.maxTractionN(0)) : 0;
        elapsedS = more ? 0 : elapsedS;
        stage = holds ? Stage.RELEASING : waited && !more ? Stage.FAILED : Stage.BUILDING;
      }
    }
    if (stage == Stage.RELEASING) {
      limits.at(0).split(totalN, demand);
      AirBrake air = train.equipment().airBrake();
      demand.trainBrake =
          air == null
              ? demand.trainBrake
              : air.directRelease() ? 0 : air.stepFor(demand.trainBrake);
      double keptN = train.frictionN(demand);
      if (estimate.frictionBrakeN() - keptN < RELEASED_N_PER_KG * train.consist().massKg()) {
        stage = Stage.READY;
      }
    } else {
      Holding.demand(train, massScale * load.holdingGradientN(), estimate.frictionBrakeN(), demand);
      demand.forceN = stage == Stage.BUILDING ? totalN : demand.forceN;
    }
    demand.trainBrake = directAlone ? 0 : demand.trainBrake;
    demand.forceN = Math.min(demand.forceN, reachN);
    totalN = Math.min(totalN, reachN);
  }

  /** Whether the brakes are off, or the train is already rolling against them. */
  public boolean released(double speedMps) {
    return stage == Stage.READY
        || speedMps > (stage == Stage.RELEASING ? Units.STANDSTILL_MPS / 2 : rollingMps);
  }

  Stage stage() {
    return stage;
  }

  /**
   * The force with which the train leaves: less than was meant, if it moved before the motors gave
   * that.
   */
  public double totalN(double driveN) {
    return Math.min(totalN, Math.max(driveN, restingN));
  }
}
