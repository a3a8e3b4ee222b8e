package io.locospeed.control.estimation;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Holding;
import io.locospeed.rollingstock.Train;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Mode;
import io.locospeed.train.TrainState;

/**
 * The estimation block. It runs the Kalman filter on the forces that it knows, keeps a slipping
 * wheel's speed out of it, and follows the readings alone while a driver may be braking.
 */
public final class Estimation {
  /** A reading this far from the estimate of a train that others drive is taken as it is. */
  private static final double LOST_M = 20;

  private static final double LOST_MPS = 2;

  private static final double HALTED_MPS = 0.01;

  /** What a driver does is known after this long, and a brake shows by this much deceleration. */
  private static final double SETTLED_S = 2;

  private static final double LEAST_BRAKE_MPS2 = 0.08;

  /** What is known of the forces on the train over a step. */
  public enum Forces {
    UNKNOWN,
    KNOWN,
    HELD_BY_BRAKES
  }

  public final Estimator estimate;
  public final SlipObserver slip;

  /** What the nominal train's motors and brakes would be giving by now. */
  public final Actuators actuators;

  private final Train train;
  private final PredictedState ahead = new PredictedState();
  private final LineLoad load;
  private final boolean watchesSlip;
  private final double releaseS;
  private double driveN;
  private double observedS;
  private double doubtS;

  public Estimation(Train nominal, LineLoad load, boolean watchesSlip) {
    train = nominal;
    this.load = load;
    this.watchesSlip = watchesSlip;
    estimate = new Estimator(nominal);
    slip = new SlipObserver(nominal);
    actuators = new Actuators(nominal);
    AirBrake air = nominal.equipment().airBrake();
    releaseS =
        air == null
            ? nominal.trainBrake().buildUpS()
            : air.releaseS() + air.delayS(nominal.consist().lengthM());
  }

  /** Starts from a reading, and keeps what has been learnt of the train. */
  public void restart(double travelM, double speedMps) {
    estimate.reset(travelM, speedMps);
    slip.restart(speedMps);
    observedS = 0;
  }

  /**
   * Starts from a train that is handed over, and sets the demand to the forces that it has. On the
   * move, a train brake shows as slowing that the motors do not explain.
   */
  public void takeOver(TrainState state, double travelM, double speedMps, Demand output) {
    load.moveTo(travelM);
    double loadN = load.totalN(speedMps);
    double observedN =
        observedS < SETTLED_S ? Double.NaN : estimate.totalForN(estimate.accelMps2(), 0, loadN);
    restart(travelM, speedMps);
    if (speedMps == 0) {
      Holding.settled(train, load.holdingGradientN(), output);
      actuators.settle(output, 0);
      return;
    }
    // With nothing to go by, the best guess is a steady speed.
    double totalN = Double.isNaN(observedN) ? loadN : observedN;
    boolean guessed = Double.isNaN(state.forceN) && !output.brakes();
    output.forceN = guessed ? totalN : Double.isNaN(state.forceN) ? output.forceN : state.forceN;
    actuators.settle(output, speedMps);
    output.forceN = actuators.forceN();
    double unexplainedN = output.forceN - train.frictionN(output) - (guessed ? totalN : observedN);
    if (unexplainedN > (guessed ? 0 : LEAST_BRAKE_MPS2 * estimate.inertiaKg())
        && train.trainBrake().maxN() > 0) {
      output.trainBrake = min(1, output.trainBrake + unexplainedN / train.trainBrake().maxN());
      actuators.settle(output, speedMps);
    }
  }

  public PredictedState predict(double aheadS) {
    ahead.aheadS = aheadS;
    ahead.speedMps = max(0, estimate.speedMps() + estimate.accelMps2() * aheadS);
    ahead.travelM = estimate.travelM() + (estimate.speedMps() + ahead.speedMps) / 2 * aheadS;
    load.moveTo(ahead.travelM);
    ahead.loadN = load.totalN(ahead.speedMps);
    ahead.gradientN = load.gradientN();
    return ahead;
  }

  /** Takes in a reading, a step after the last demand. */
  public void update(TrainState state, double travelM, Demand last, Forces forces, double stepS) {
    double speedMps = max(0, estimate.speedMps());
    actuators.advance(last, speedMps, stepS);
    driveN = Double.isNaN(state.forceN) ? actuators.forceN() : state.forceN;
    if (forces == Forces.UNKNOWN) {
      if (Math.abs(travelM - estimate.travelM()) > LOST_M + speedMps * stepS
          || Math.abs(state.speedMps - speedMps) > LOST_MPS) {
        restart(travelM, state.speedMps);
      } else {
        slip.restart(state.speedMps);
        estimate.observe(travelM, state.speedMps, stepS);
        observedS += stepS;
        doubtS = last.mode() == Mode.ADVISORY && state.action != Action.ENGAGE ? 0 : releaseS;
      }
      return;
    }
    load.moveTo(estimate.travelM() + speedMps * stepS / 2);
    double frictionN = actuators.frictionBrakeN();
    double loadN = load.totalN(speedMps);
    // A brake stops a train and no more, so at rest its force says nothing of the load.
    if (forces == Forces.KNOWN
        && !(speedMps < HALTED_MPS && frictionN > Math.abs(driveN - loadN))) {
      estimate.predict(driveN, frictionN, loadN, stepS);
    } else {
      estimate.predictHeld(stepS);
    }
    if (watchesSlip) {
      slip.update(state, driveN - actuators.directBrakeN(), estimate, stepS);
    }
    // A brake that the driver left on would pass for an error in the nominal train.
    doubtS -= stepS;
    if (slip.wary() || !knowsBrakes()) {
      estimate.suspendLearning();
    }
    if (slip.slipping()) {
      estimate.correctPosition(travelM, stepS);
    } else {
      estimate.correct(travelM, slip.trustedMps(state.speedMps, estimate), stepS);
    }
  }

  /** False while a brake that the driver left on may still be coming off. */
  public boolean knowsBrakes() {
    return doubtS <= 0;
  }

  /** The motors' force: as measured, or else as modelled. */
  public double driveN() {
    return driveN;
  }
}
