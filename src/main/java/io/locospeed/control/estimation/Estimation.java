package io.locospeed.control.estimation;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.control.positioning.Measurement;
import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.physics.DelayLine;
import io.locospeed.physics.Lag;
import io.locospeed.physics.Numbers;
import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Holding;
import io.locospeed.rollingstock.Train;
import io.locospeed.rollingstock.WholeTrainSpeed;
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

  private static final double SWING_LAG_S = 0.15;

  /**
   * From simulation: the mean speed over a period is off by less than this for each second of it.
   */
  private static final double STRAY_MPS2 = 0.03;

  private static final double LEAST_STRAY_MPS = 0.12;
  private static final double MOST_STRAY_MPS = 0.6;

  /** What is known of the forces on the train over a step. */
  public enum Forces {
    UNKNOWN,
    KNOWN,
    HELD_BY_BRAKES
  }

  private final Estimate out;
  private final Estimator filter;
  private final SlipObserver slip;
  private final Actuators actuators;
  private final Train train;
  private final double delayS;

  /**
   * The modelled forces that no reading shows yet: the motors', the friction brakes' and the direct
   * brake's.
   */
  private final @Nullable DelayLine delayed;

  private final LineLoad load;
  private final boolean watchesSlip;
  private final double releaseS;
  private final boolean recharges;
  private final @Nullable WholeTrainSpeed whole;

  /** The air brake as it was demanded, or as a driver works it who does as advised. */
  private final Actuators advised;

  private final Demand advice = new Demand();
  private final Lag swingLag = new Lag(SWING_LAG_S);
  private final double drivenShare;
  private final double strayMps;

  private double observedS;
  private double zeroS;
  private double releasingS;

  public Estimation(Train nominal, TrainTuning tuning, LineLoad load, boolean watchesSlip) {
    delayS = tuning.delayS();
    delayed = delayS > 0 ? new DelayLine(delayS) : null;
    train = nominal;
    whole = nominal.equipment().couplers() == null ? null : new WholeTrainSpeed(nominal);
    advised = new Actuators(nominal);
    drivenShare = nominal.drivenShare();
    strayMps = max(LEAST_STRAY_MPS, STRAY_MPS2 * nominal.stretchingPeriodS());
    this.load = load;
    this.watchesSlip = watchesSlip;
    filter = new Estimator(nominal, tuning.filter());
    out = new Estimate(filter.model);
    out.delayS = delayS;
    slip = new SlipObserver(nominal, tuning.surgeMps());
    actuators = new Actuators(nominal);
    AirBrake air = nominal.equipment().airBrake();
    recharges = air != null && air.rechargeS() > 0;
    releaseS =
        air == null
            ? nominal.trainBrake().buildUpS()
            : air.releaseS() + air.delayS(nominal.consist().lengthM());
  }

  public Estimate estimate() {
    return out;
  }

  /** Takes the train's mass as it has been weighed, as a share of the nominal one. */
  public void weigh(double massScale) {
    filter.weigh(massScale);
  }

  /** Starts from what another estimator has learnt of the train. */
  public void assume(double inertiaScale, double loadScale, double extraLoadN) {
    filter.assume(inertiaScale, loadScale, extraLoadN);
  }

  /** At a stop the load may change, so the mass is learnt anew after it. */
  public void doubtMass() {
    filter.doubtMass();
  }

  /** Drops all that has been learnt of the train. */
  public void forget() {
    filter.forget();
  }

  /** Takes in a correction of the position and of the wheel's scale, neither of which is motion. */
  public void recalibrate(double shiftM, double speedFactor) {
    filter.recalibrate(shiftM, speedFactor);
  }

  /** Starts from a reading, and keeps what has been learnt of the train. */
  public void restart(double travelM, double speedMps) {
    filter.reset(travelM, speedMps);
    if (whole != null) {
      whole.restart(speedMps);
    }
    slip.restart(speedMps);
    observedS = 0;
    extrapolate();
    publish();
  }

  /**
   * Starts from a train that is handed over, and sets the demand to the forces that it has. On the
   * move, a train brake shows as slowing that the motors do not explain.
   */
  public void takeOver(TrainState state, double travelM, double speedMps, Demand output) {
    settle(state, travelM, speedMps, output);
    if (delayed != null) {
      delayed.fill(actuators.forceN(), actuators.frictionBrakeN(), actuators.directBrakeN());
    }
    publish();
  }

  private void settle(TrainState state, double travelM, double speedMps, Demand output) {
    load.moveTo(travelM);
    double loadN = load.totalN(speedMps);
    double observedN =
        observedS < SETTLED_S ? Double.NaN : filter.model.totalForN(filter.accelMps2(), 0, loadN);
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
    if (unexplainedN > (guessed ? 0 : LEAST_BRAKE_MPS2 * filter.model.inertiaKg())
        && train.trainBrake().maxN() > 0) {
      output.trainBrake = min(1, output.trainBrake + unexplainedN / train.trainBrake().maxN());
      actuators.settle(output, speedMps);
    }
  }

  /** Takes in a reading, a step after the last demand. */
  public void update(
      TrainState state,
      double travelM,
      Measurement measurement,
      Demand last,
      Forces forces,
      double stepS) {
    double speedMps = max(0, filter.speedMps());
    actuators.advance(last, max(0, out.effectiveSpeedMps), stepS);
    double modelledN = actuators.forceN();
    double frictionN = actuators.frictionBrakeN();
    double directN = actuators.directBrakeN();
    if (delayed != null) {
      delayed.advance(modelledN, frictionN, directN, stepS);
      modelledN = delayed.output(0);
      frictionN = delayed.output(1);
      directN = delayed.output(2);
    }
    double driveN = Double.isNaN(state.forceN) ? modelledN : state.forceN;
    out.driveN = driveN;
    out.modelledN = modelledN;
    out.effectiveDriveN =
        delayed == null || forces == Forces.UNKNOWN
            ? driveN
            : actuators.forceN() + driveN - modelledN;
    zeroS = state.speedMps == 0 ? zeroS + stepS : 0;
    double headMps = whole == null ? 0 : headMps(state, measurement);
    if (whole != null || recharges) {
      advice.trainBrake = last.mode() == Mode.ADVISORY ? last.advice.airBrake : last.airBrake();
      advised.advance(advice, speedMps, stepS);
    }
    if (whole != null) {
      load.moveTo(filter.travelM());
      double knownMps2 =
          filter.model.accelMps2(driveN, advised.trainBrakeN(), load.totalN(speedMps));
      whole.update(headMps, whole.speedMps() > 0 ? knownMps2 : max(0, knownMps2), stepS);
      out.modeMps = whole.modeMps();
      out.quadratureMps = whole.quadratureMps();
      out.amplitudeMps = whole.amplitudeMps();
    }
    if (forces == Forces.UNKNOWN) {
      out.swingMps = 0;
      if (Math.abs(travelM - filter.travelM()) > LOST_M + speedMps * stepS
          || Math.abs(state.speedMps - speedMps) > (whole == null ? 1 : 3) * LOST_MPS) {
        restart(travelM, state.speedMps);
      } else {
        slip.restart(state.speedMps);
        boolean counted = measurement.coarse && !Double.isNaN(measurement.countedMps);
        filter.observe(
            travelM,
            counted ? measurement.countedMps : state.speedMps,
            measurement.coarse && !counted,
            stepS);
        if (whole != null) {
          filter.impose(max(min(0, headMps), whole.speedMps()), whole.accelMps2());
        }
        observedS += stepS;
        releasingS = last.mode() == Mode.ADVISORY && state.action != Action.ENGAGE ? 0 : releaseS;
      }
      extrapolate();
      publish();
      return;
    }
    load.moveTo(filter.travelM() + speedMps * stepS / 2);
    double loadN = load.totalN(speedMps);
    // The order to hold comes before the train is at rest, by the delay or by what a coarse sensor
    // hides.
    boolean moves =
        forces == Forces.KNOWN
            || ((delayed != null || measurement.coarse) && speedMps >= HALTED_MPS);
    // A brake stops a train and no more, so at rest its force says nothing of the load.
    boolean held = !moves || (speedMps < HALTED_MPS && frictionN > Math.abs(driveN - loadN));
    if (held) {
      filter.predictHeld(stepS);
    } else {
      filter.predict(driveN, !Double.isNaN(state.forceN), frictionN, loadN, stepS);
    }
    out.swingMps = held || slip.slipping() ? 0 : out.swingMps;
    if (watchesSlip) {
      slip.update(state, driveN - directN, drivenShare * (frictionN - directN), filter, stepS);
    }
    // A brake that the driver left on would pass for an error in the nominal train.
    releasingS -= stepS;
    if (slip.poorRail() || releasingS > 0) {
      filter.suspendLearning();
    }
    if (slip.slipping()) {
      filter.correctPosition(travelM, stepS);
    } else if (whole != null && !held) {
      followSwing(headMps, whole, travelM, measurement, stepS);
    } else if (!measurement.coarse
        || (held && state.speedMps == 0 && !(measurement.positionFresh && filter.usesPosition()))) {
      filter.correct(
          measurement.coarse && !measurement.positionFresh ? filter.travelM() : travelM,
          slip.trustedMps(state.speedMps, filter),
          stepS);
    } else {
      filter.correctCoarse(travelM, measurement, stepS);
    }
    if (slip.brakesSlid()) {
      filter.raiseTo(state.speedMps); // A braked wheel never runs ahead of the train.
    }
    if (delayed == null || !moves) {
      extrapolate();
    } else {
      follow(delayed, driveN - modelledN);
    }
    publish();
  }

  private double headMps(TrainState state, Measurement measurement) {
    return !measurement.coarse
        ? state.speedMps
        : !Double.isNaN(measurement.countedMps)
            ? measurement.countedMps
            : state.speedMps == 0 ? hiddenMps(measurement) : state.speedMps;
  }

  /** The speed of a head that reads zero. One that does so for two periods is taken to stand. */
  private double hiddenMps(Measurement measurement) {
    return zeroS > 2 * train.stretchingPeriodS() + SETTLED_S
        ? 0
        : Numbers.clamp(filter.speedMps() / 2, 0, measurement.hiddenMps / 2);
  }

  /**
   * The head of a coupled train swings about the whole, so the filter follows it only slowly. What
   * is left of the reading is that swing.
   */
  private void followSwing(
      double readMps, WholeTrainSpeed mean, double travelM, Measurement measurement, double stepS) {
    double headMps = slip.trustedMps(readMps, filter);
    filter.correct(
        measurement.coarse && !measurement.positionFresh ? filter.travelM() : travelM,
        headMps,
        stepS);
    // A force that the model lacks, such as a brake that a driver left on, must not lead it astray.
    double leastMps = releasingS > 0 ? min(headMps, mean.speedMps()) : mean.speedMps();
    // A swing that slack has slowed leaks into the mean, and must not get into the loop that way.
    double offMps = min(MOST_STRAY_MPS, strayMps + mean.amplitudeMps());
    double keptMps = Numbers.clamp(filter.speedMps(), leastMps - offMps, leastMps + offMps);
    filter.impose(mean.resting() ? min(keptMps, HALTED_MPS) : keptMps, filter.accelMps2());
    out.swingMps += (headMps - filter.speedMps() - out.swingMps) * swingLag.share(stepS);
  }

  /** Looks through the delay for a train whose forces are not known. */
  private void extrapolate() {
    double speedMps = filter.speedMps();
    out.effectiveAccelMps2 = filter.accelMps2();
    out.effectiveSpeedMps = max(min(0, speedMps), speedMps + out.effectiveAccelMps2 * delayS);
    out.effectiveTravelM = filter.travelM() + (speedMps + out.effectiveSpeedMps) / 2 * delayS;
  }

  /**
   * Follows the estimated train through the forces that are on their way, with what the motors give
   * beyond them.
   */
  private void follow(DelayLine forces, double extraN) {
    double speedMps = filter.speedMps();
    double travelM = filter.travelM();
    double leastMps = min(0, speedMps);
    load.moveTo(travelM + speedMps * delayS / 2);
    double loadN = load.totalN(max(0, speedMps));
    for (int slot = 0; slot < forces.slots(); slot++) {
      double accel =
          filter.model.accelMps2(forces.value(slot, 0) + extraN, forces.value(slot, 1), loadN);
      double nextMps = max(leastMps, speedMps + accel * forces.lengthS(slot));
      travelM += (speedMps + nextMps) / 2 * forces.lengthS(slot);
      speedMps = nextMps;
      out.effectiveAccelMps2 = speedMps > leastMps ? accel : 0;
    }
    out.effectiveSpeedMps = speedMps;
    out.effectiveTravelM = travelM;
  }

  private void publish() {
    out.travelM = filter.travelM();
    out.speedMps = filter.speedMps();
    out.accelMps2 = filter.accelMps2();
    out.speedNoiseMps = filter.speedNoiseMps();
    out.usesPosition = filter.usesPosition();
    out.motorsN = actuators.forceN();
    out.leadingN = actuators.leadingN();
    out.directBrakeN = actuators.directBrakeN();
    out.trainBrakeN = actuators.trainBrakeN();
    out.brakeCharge = advised.charge();
    out.knowsBrakes = releasingS <= 0;
    out.slipping = slip.slipping() || slip.slides();
    out.slipFlagStuck = slip.flagStuck();
    out.poorRail = slip.poorRail();
    out.slipCutN = slip.cutN();
    out.railTractionN = slip.mostTractionN();
    out.railBrakeN = slip.mostBrakeN();
  }
}
