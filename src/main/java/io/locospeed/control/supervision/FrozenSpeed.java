package io.locospeed.control.supervision;

import io.locospeed.control.estimation.Estimate;
import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.physics.Numbers;
import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.safety.FaultThresholds;
import io.locospeed.train.TrainState;
import org.jspecify.annotations.Nullable;

/**
 * Tells a frozen speed reading from a steady speed. A reading that does not change is frozen if its
 * noise has vanished, if the position disagrees with it, or if the forces must have changed it.
 */
final class FrozenSpeed {
  /** Sensors are often clamped to zero below this, so their noise says nothing there. */
  private static final double CLAMPED_MPS = 0.5;

  /** How many readings the sensor's habits are averaged over, and how many make a silence. */
  private static final int READINGS = 25;

  /** A noisy sensor turns about at two readings in three. A clean or a coarse one seldom does. */
  private static final double NOISY_TURNS = 0.45;

  /**
   * Noise moves a reading by more steps than this on average. A rounded one flickers by one step.
   */
  private static final double NOISY_STEPS = 1.1;

  private static final double ROUNDED_MPS = 0.02;

  /** Room for a wrong nominal train: a constant, and a share of the forces. */
  private static final double MARGIN_MPS2 = 0.03;

  private static final double MARGIN_SHARE = 0.35;

  /**
   * A sensor with steps of this size rightly stays the same for minutes, in which a wrong gradient
   * or a dead band would add up. It gets this much more room.
   */
  private static final double COARSE_STEP_MPS = 0.1;

  private static final double COARSE_MARGIN_MPS2 = 0.09;

  /** The change in speed that must show: at least this, and three steps of the sensor. */
  private static final double LEAST_CHANGE_MPS = 0.15;

  /** Assumed until the sensor has shown a smaller step. */
  private static final double COARSEST_STEP_MPS = 0.7;

  /** Room for a worn wheel, and for a speed that is rounded. */
  private static final double ODOMETRY_SHARE = 0.06;

  private static final double ROUNDING_MPS = 0.2;

  private final FaultThresholds limits;
  private final Direction direction;
  private final double inertiaKg;
  private final LineLoad load;

  /** The head of a train with slack may keep its speed while the rest gains this much. */
  private final double swingMps;

  private final double deadTimeS;

  private double valueMps;
  private double lastChangeMps;

  private double meanSteps = 1;
  private double turnRate;
  private double turnRateAtChange;
  private double sinceM;
  private double sameS;
  private int sameReadings;
  private double expectedChangeMps;

  FrozenSpeed(Train nominal, TrainTuning tuning, Journey journey, FaultThresholds limits) {
    this.limits = limits;
    direction = journey.direction();
    inertiaKg = nominal.consist().inertiaKg();
    swingMps = 2 * tuning.surgeMps();
    deadTimeS = tuning.deadTimeS();
    load = new LineLoad(journey, nominal.consist());
  }

  void restart(TrainState state) {
    valueMps = state.speedMps;
    sinceM = state.positionM;
    sameS = 0;
    sameReadings = 0;
    expectedChangeMps = 0;
  }

  void shift(double byM) {
    sinceM += byM;
  }

  boolean check(TrainState state, double resolutionMps, double stepS, @Nullable Estimate model) {
    double smallestStepMps = Math.min(resolutionMps, COARSEST_STEP_MPS);
    boolean coarse = smallestStepMps > COARSE_STEP_MPS && smallestStepMps < COARSEST_STEP_MPS;
    double changeMps = state.speedMps - valueMps;
    turnRate +=
        (Numbers.oneIfNegative(changeMps * lastChangeMps + 1e-8) - turnRate) * (1.0 / READINGS);
    lastChangeMps = changeMps;
    if (changeMps != 0) {

      meanSteps +=
          (Math.min(3, Math.abs(changeMps) / smallestStepMps) - meanSteps) * (1.0 / READINGS);
      turnRateAtChange = turnRate;
      restart(state);
      return false;
    }
    sameS += stepS;
    sameReadings++;
    double speedMps = Math.abs(valueMps);
    double accelMps2 =
        model != null && speedMps > CLAMPED_MPS ? leastAccelMps2(state, model, coarse) : 0;
    expectedChangeMps += accelMps2 * stepS;
    if (sameS < limits.frozenS()) {
      return false;
    }
    boolean silent =
        speedMps > CLAMPED_MPS
            && turnRateAtChange > NOISY_TURNS
            && sameReadings >= READINGS
            && (meanSteps > NOISY_STEPS || smallestStepMps < ROUNDED_MPS);
    double offM = Math.abs(Math.abs(state.positionM - sinceM) - speedMps * sameS);
    double allowedM =
        limits.positionJumpM() / 4
            + (speedMps == 0 && coarse ? CLAMPED_MPS : ODOMETRY_SHARE * speedMps + ROUNDING_MPS)
                * sameS;
    // The model has the demands that are still on their way.
    double pendingMps = deadTimeS * Math.abs(accelMps2);
    return silent
        || offM > allowedM
        || Math.abs(expectedChangeMps)
            > Math.max(LEAST_CHANGE_MPS, 3 * smallestStepMps) + swingMps + pendingMps;
  }

  /** The acceleration that the train must have, however wrong its nominal data. */
  private double leastAccelMps2(TrainState state, Estimate model, boolean coarse) {
    load.moveTo(direction.travelM(state.positionM));
    double forceN =
        (Double.isNaN(state.forceN) ? model.motorsN : state.forceN) - model.frictionBrakeN();
    double dragN = load.dragN(Math.abs(valueMps));
    double accel = (forceN - load.gradientN() - dragN) / inertiaKg;
    double marginMps2 =
        MARGIN_MPS2
            + (coarse ? COARSE_MARGIN_MPS2 : 0)
            + MARGIN_SHARE
                * Math.max(Math.abs(forceN), Math.abs(load.gradientN()) + dragN)
                / inertiaKg;
    // With no route, any slope may be balancing the force.
    return Math.copySign(
        Math.max(0, Math.abs(accel) - marginMps2 - load.unknownGradientN() / inertiaKg), accel);
  }
}
