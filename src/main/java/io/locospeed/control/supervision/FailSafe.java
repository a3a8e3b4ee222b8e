package io.locospeed.control.supervision;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Units;
import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Holding;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;

/**
 * The demand in a fault. Traction goes at once, and the brakes can only grow until the driver takes
 * them over.
 */
final class FailSafe {
  private final Train train;
  private final LineLoad load;
  private final double takeoverS;
  private final Demand holding = new Demand();
  private boolean inCharge;
  private double keptLocomotiveN;
  private double faultS;

  FailSafe(Train train, Journey journey, double takeoverS) {
    this.train = train;
    this.takeoverS = takeoverS;
    load = new LineLoad(journey, train.consist());
  }

  void enter(Demand output) {
    inCharge = true;
    faultS = 0;
    output.forceN = Math.min(0, output.forceN);
    output.sand = false;
    output.referenceMps = 0;
    keptLocomotiveN = output.directBrakeN - output.forceN;
    output.trainBrake = output.status == Status.OVERSPEED ? 1 : output.trainBrake;
  }

  /** Runs one cycle, and says whether the brakes are still the controller's. */
  boolean step(TrainState state, double travelM, double elapsedS, Demand output) {
    faultS += elapsedS;
    inCharge &= !state.driverOverride && state.action != Action.DISENGAGE;
    if (!inCharge) {
      output.release();
    } else if (state.isReading()) {
      // A kept dynamic brake would fade to nothing as the train slows.
      double speedMps = Math.abs(state.speedMps);
      keptLocomotiveN = max(keptLocomotiveN, -output.forceN);
      double fadedN = keptLocomotiveN - train.drive().maxDynamicBrakeN(speedMps);
      output.directBrakeN = max(output.directBrakeN, min(fadedN, train.directServiceN(speedMps)));
      if (train.directBrake().maxN() == 0 && train.trainBrake().maxN() > 0) {
        output.trainBrake = max(output.trainBrake, min(1, fadedN / train.trainBrake().maxN()));
      }
      if (output.status == Status.ROLL_BACK || state.speedMps < -Units.STANDSTILL_MPS) {
        hold(travelM, output);
      }
    }
    return inCharge;
  }

  /**
   * Whether the train is to be stopped: its law cannot be trusted, or its driver has not answered.
   */
  boolean stops(Status fault) {
    return fault == Status.LAW_FAILED
        || fault == Status.LAW_OVERRULED
        || fault == Status.TRACTION_AT_STOP
        || faultS >= takeoverS;
  }

  /** The slope may be worse than the route says, so the train brake goes fully on. */
  private void hold(double travelM, Demand output) {
    load.moveTo(travelM);
    Holding.settled(train, load.gradientN(), holding);
    output.directBrakeN = Math.max(output.directBrakeN, holding.directBrakeN);
    output.trainBrake = 1;
    boolean noFriction = train.trainBrake().maxN() + train.directBrake().maxN() == 0;
    output.forceN = noFriction ? -train.drive().maxDynamicBrakeN(0) : output.forceN;
  }
}
