package io.locospeed.control.estimation;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.control.positioning.Measurement;
import io.locospeed.physics.DelayLine;
import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Holding;
import io.locospeed.rollingstock.Train;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Mode;
import io.locospeed.train.TrainState;
import org.jspecify.annotations.Nullable;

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

  /**
   * What the nominal train's motors and brakes will be giving when the next demand reaches them.
   */
  public final Actuators actuators;

  /**
   * The train at that moment: after the age of the readings and the dead time. A Smith predictor.
   */
  public final PredictedState effective = new PredictedState();

  private final Train train;
  private final PredictedState ahead = new PredictedState();
  private final double delayS;

  /**
   * The modelled forces that no reading shows yet: the motors', the friction brakes' and the direct
   * brake's.
   */
  private final @Nullable DelayLine underWay;

  private final LineLoad load;
  private final boolean watchesSlip;
  private final double releaseS;
  private double driveN;
  private double effectiveDriveN;
  private double effectiveMps2;
  private double observedS;
  private double doubtS;

  /** The readings are taken to be so many seconds old. The last flag is for real equipment. */
  public Estimation(
      Train nominal, LineLoad load, boolean watchesSlip, double readingAgeS, boolean real) {
    delayS = readingAgeS + nominal.equipment().deadTimeS();
    underWay = delayS > 0 ? new DelayLine(delayS) : null;
    effective.aheadS = delayS;
    train = nominal;
    this.load = load;
    this.watchesSlip = watchesSlip;
    estimate = new Estimator(nominal, real);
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
    extrapolate();
  }

  /**
   * Starts from a train that is handed over, and sets the demand to the forces that it has. On the
   * move, a train brake shows as slowing that the motors do not explain.
   */
  public void takeOver(TrainState state, double travelM, double speedMps, Demand output) {
    settle(state, travelM, speedMps, output);
    if (underWay != null) {
      underWay.fill(actuators.forceN(), actuators.frictionBrakeN(), actuators.directBrakeN());
    }
  }

  private void settle(TrainState state, double travelM, double speedMps, Demand output) {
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

  /** The train so long after the next demand has reached it. */
  public PredictedState predict(double aheadS) {
    ahead.aheadS = delayS + aheadS;
    ahead.speedMps = max(0, effective.speedMps + effectiveMps2 * aheadS);
    ahead.travelM = effective.travelM + (effective.speedMps + ahead.speedMps) / 2 * aheadS;
    load.moveTo(ahead.travelM);
    ahead.loadN = load.totalN(ahead.speedMps);
    ahead.gradientN = load.gradientN();
    return ahead;
  }

  /** Takes in a reading, a step after the last demand. */
  public void update(
      TrainState state,
      double travelM,
      Measurement told,
      Demand last,
      Forces forces,
      double stepS) {
    double speedMps = max(0, estimate.speedMps());
    actuators.advance(last, max(0, effective.speedMps), stepS);
    double modelledN = actuators.forceN();
    double frictionN = actuators.frictionBrakeN();
    double directN = actuators.directBrakeN();
    if (underWay != null) {
      underWay.advance(modelledN, frictionN, directN, stepS);
      modelledN = underWay.output(0);
      frictionN = underWay.output(1);
      directN = underWay.output(2);
    }
    driveN = Double.isNaN(state.forceN) ? modelledN : state.forceN;
    effectiveDriveN =
        underWay == null || forces == Forces.UNKNOWN
            ? driveN
            : actuators.forceN() + driveN - modelledN;
    if (forces == Forces.UNKNOWN) {
      if (Math.abs(travelM - estimate.travelM()) > LOST_M + speedMps * stepS
          || Math.abs(state.speedMps - speedMps) > LOST_MPS) {
        restart(travelM, state.speedMps);
      } else {
        slip.restart(state.speedMps);
        boolean counted = told.coarse && !Double.isNaN(told.countedMps);
        estimate.observe(
            travelM, counted ? told.countedMps : state.speedMps, told.coarse && !counted, stepS);
        observedS += stepS;
        doubtS = last.mode() == Mode.ADVISORY && state.action != Action.ENGAGE ? 0 : releaseS;
      }
      extrapolate();
      return;
    }
    load.moveTo(estimate.travelM() + speedMps * stepS / 2);
    double loadN = load.totalN(speedMps);
    // The order to hold comes before the train is at rest, by the delay or by what a coarse sensor
    // hides.
    boolean moves =
        forces == Forces.KNOWN || ((underWay != null || told.coarse) && speedMps >= HALTED_MPS);
    // A brake stops a train and no more, so at rest its force says nothing of the load.
    boolean held = !moves || (speedMps < HALTED_MPS && frictionN > Math.abs(driveN - loadN));
    if (held) {
      estimate.predictHeld(stepS);
    } else {
      estimate.predict(driveN, !Double.isNaN(state.forceN), frictionN, loadN, stepS);
    }
    if (watchesSlip) {
      slip.update(state, driveN - directN, estimate, stepS);
    }
    // A brake that the driver left on would pass for an error in the nominal train.
    doubtS -= stepS;
    if (slip.wary() || !knowsBrakes()) {
      estimate.suspendLearning();
    }
    if (slip.slipping()) {
      estimate.correctPosition(travelM, stepS);
    } else if (!told.coarse
        || (held && state.speedMps == 0 && !(told.positionFresh && estimate.followsPlace()))) {
      estimate.correct(
          told.coarse && !told.positionFresh ? estimate.travelM() : travelM,
          slip.trustedMps(state.speedMps, estimate),
          stepS);
    } else {
      estimate.correctCoarse(travelM, told, stepS);
    }
    if (underWay == null || !moves) {
      extrapolate();
    } else {
      follow(underWay, driveN - modelledN);
    }
  }

  /** Looks through the delay for a train whose forces are not known. */
  private void extrapolate() {
    double speedMps = estimate.speedMps();
    effectiveMps2 = estimate.accelMps2();
    effective.speedMps = max(min(0, speedMps), speedMps + effectiveMps2 * delayS);
    effective.travelM = estimate.travelM() + (speedMps + effective.speedMps) / 2 * delayS;
  }

  /**
   * Follows the estimated train through the forces that are on their way, with what the motors give
   * beyond them.
   */
  private void follow(DelayLine forces, double extraN) {
    double speedMps = estimate.speedMps();
    double travelM = estimate.travelM();
    double leastMps = min(0, speedMps);
    load.moveTo(travelM + speedMps * delayS / 2);
    double loadN = load.totalN(max(0, speedMps));
    for (int slot = 0; slot < forces.slots(); slot++) {
      double accel =
          estimate.accelMps2(forces.value(slot, 0) + extraN, forces.value(slot, 1), loadN);
      double nextMps = max(leastMps, speedMps + accel * forces.lengthS(slot));
      travelM += (speedMps + nextMps) / 2 * forces.lengthS(slot);
      speedMps = nextMps;
      effectiveMps2 = speedMps > leastMps ? accel : 0;
    }
    effective.speedMps = speedMps;
    effective.travelM = travelM;
  }

  /** False while a brake that the driver left on may still be coming off. */
  public boolean knowsBrakes() {
    return doubtS <= 0;
  }

  /** The motors' force: as measured, or else as modelled. */
  public double driveN() {
    return driveN;
  }

  /** The same when the next demand reaches them. */
  public double effectiveDriveN() {
    return effectiveDriveN;
  }

  /**
   * The force that keeps the estimated train's speed under a nominal load, with the brakes that are
   * on.
   */
  public double steadyN(double loadN) {
    return estimate.totalForN(0, actuators.frictionBrakeN(), loadN)
        + estimate.dynamicErrorN(actuators.forceN());
  }
}
