package io.locospeed.control;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.train.TrainState;
import org.jspecify.annotations.Nullable;

/** Everything that holds the locomotive's force back from its envelope, or slows its change. */
final class ForceLimiter {
  /** The motors' pause is kept this much longer than nominal. */
  private static final double PAUSE_SPARE_S = 0.5;

  private final ForceLimits envelope;
  private final Actuators model;
  private final @Nullable SlipGuard slip;
  private final @Nullable CouplerGuard couplers;
  private final @Nullable NeutralGuard neutral;
  private final double pauseS;
  private final double fadeRateNPerS;
  private double idleS = Double.POSITIVE_INFINITY;

  ForceLimiter(Train nominal, Journey journey, ControllerSettings settings, Actuators model) {
    this.model = model;
    envelope = new ForceLimits(nominal);
    slip = settings.ignored().contains(ControlFeature.SLIP) ? null : new SlipGuard(nominal);
    Couplers joined = nominal.equipment().couplers();
    couplers = joined == null ? null : new CouplerGuard(nominal, joined, journey);
    neutral = journey.neutralSections().isEmpty() ? null : new NeutralGuard(nominal, journey);
    pauseS = nominal.equipment().brakePauseS();
    double smoothNPerS =
        0.7 * settings.comfortFor(nominal).jerkMps3() * nominal.consist().inertiaKg();
    fadeRateNPerS =
        min(min(smoothNPerS, nominal.drive().rateNPerS() / 2), rateNPerS(Double.POSITIVE_INFINITY));
  }

  void restart(TrainState state) {
    if (slip != null) {
      slip.restart(state.speedMps);
    }
  }

  /**
   * Takes a reading, and corrects the estimator's prediction with as much of it as can be trusted.
   */
  void update(TrainState state, double travelM, double driveN, Estimator estimator, double stepS) {

    // A measured force shows a drive that is slower than nominal.
    idleS = max(driveN, model.forceN()) > Actuators.IDLE_N ? 0 : idleS + stepS;
    if (slip == null) {
      estimator.correct(travelM, state.speedMps, stepS);
      return;
    }
    slip.update(state, driveN - model.directBrakeN(), estimator, stepS);
    if (slip.wary()) {
      estimator.suspendLearning();
    }
    if (slip.slipping()) {
      estimator.correctPosition(travelM, stepS);
    } else {
      estimator.correct(travelM, slip.trustedMps(state.speedMps, estimator), stepS);
    }
  }

  ForceLimits envelope(double travelM, double speedMps, boolean tractionAvailable) {
    envelope.at(speedMps);
    if (!tractionAvailable) {
      envelope.capTraction(0);
    }
    if (pauseS > 0) {
      envelope.capDynamicBrake(fadeRateNPerS * (idleS - pauseS - PAUSE_SPARE_S));
    }
    if (neutral != null) {
      neutral.limit(envelope, travelM, speedMps, fadeRateNPerS);
    }
    if (couplers != null) {
      couplers.limit(envelope, travelM, speedMps);
    }
    if (slip != null) {
      slip.limit(envelope);
    }
    return envelope;
  }

  void cutForSlip(ForceLimits cut) {
    if (slip != null) {
      slip.cut(cut);
    }
  }

  /** How fast the locomotive's force may change from this one. */
  double rateNPerS(double forceN) {
    return couplers == null ? Double.POSITIVE_INFINITY : couplers.rateNPerS(forceN);
  }

  double neededMps2(double travelM, double speedMps) {
    return neutral == null ? 0 : neutral.neededMps2(travelM, speedMps);
  }

  boolean poorRail() {
    return slip != null && slip.wary();
  }
}
