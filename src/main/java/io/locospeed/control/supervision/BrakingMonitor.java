package io.locospeed.control.supervision;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.authority.BrakingPrediction;
import io.locospeed.authority.MovementAuthority;
import io.locospeed.control.estimation.Estimate;
import io.locospeed.physics.Units;
import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.train.Intervention;

/**
 * Compares the train with its movement authority in each cycle, whatever the law demands. Over a
 * limit, or too near the last moment for braking, it cuts traction and then brakes.
 */
final class BrakingMonitor {
  /** Traction is cut this long before the brake would be applied. */
  private static final double CUT_S = 1;

  /**
   * Under a law that still pulls, the brake is applied this much sooner, or at this share of the
   * overspeed.
   */
  private static final double PULLING_S = 0.5;

  private static final double PULLING_OVER_SHARE = 0.7;

  /** The brake comes off once it would not be needed for this long, starting from released. */
  private static final double RELEASE_S = 8;

  /** A prediction holds until the train has used this share of the distance that it had in hand. */
  private static final double USED_SHARE = 0.25;

  private static final double LEAST_RECHECK_M = 8;

  /** Under this speed a train that pulls towards its stopping point may be drawing up. */
  private static final double DRAWING_UP_MPS = 1;

  private static final double SPEEDING_UP_MPS2 = 0.05;
  private static final double FULL_SHARE = 0.95;

  private final MovementAuthority authority;
  private final Estimate estimate;
  private final BrakingPrediction prediction;
  private final LineLoad load;
  private final Train train;
  private final double brakeShare;

  private final double cycleS;

  /** It brakes this far over a limit, and cuts traction at half of that. */
  private final double brakeOverMps;

  private Intervention level = Intervention.NONE;
  private double limitMps = Double.POSITIVE_INFINITY;
  private boolean pulling;
  private int revision;
  private double checkedM;
  private double checkedMps;
  private double recheckM;

  BrakingMonitor(
      Train train,
      Journey journey,
      MovementAuthority authority,
      Estimate estimate,
      Supervisor.Settings settings) {
    this.train = train;
    this.authority = authority;
    this.estimate = estimate;
    brakeShare = settings.brakeShare();
    cycleS = 1 / settings.rateHz();
    brakeOverMps = settings.thresholds().overspeedMps();
    prediction = new BrakingPrediction(authority, train, journey);
    load = new LineLoad(journey, train.consist());
  }

  /** The limit that was in force at the last check. */
  double limitMps() {
    return limitMps;
  }

  void restart() {
    level = Intervention.NONE;
    recheckM = -1;
  }

  /** Whether the law wanted to pull on at the last check, although the brake was applied. */
  boolean overrules() {
    return level.brakes() && pulling;
  }

  /** The force is the one that the law wants. */
  Intervention check(double lawN) {
    double speedMps = max(0, estimate.effectiveSpeedMps);
    double travelM = estimate.effectiveTravelM + speedMps * cycleS;
    limitMps = authority.limits().at(travelM);
    double overMps = speedMps - limitMps;
    // Each m/s gained lengthens the braking distance by the time that it takes to stop.
    double usedM =
        Math.abs(travelM - checkedM) + max(0, speedMps - checkedMps) * prediction.stoppingS();
    if (level != Intervention.NONE
        || usedM > recheckM
        || overMps > brakeOverMps / 2
        || revision != authority.revision()) {
      pulling = speedMps > DRAWING_UP_MPS && pullsOn(lawN, travelM, speedMps);
      level =
          speedMps < Units.STANDSTILL_MPS / 2
              ? Intervention.NONE
              : judge(travelM, speedMps, overMps);
    }
    return level;
  }

  /** Whether a law wants traction to speed the train up, or all the traction that there is. */
  private boolean pullsOn(double lawN, double travelM, double speedMps) {
    if (lawN <= Actuators.IDLE_N) {
      return false;
    }
    load.moveTo(travelM);
    return estimate.model.accelMps2(lawN, 0, load.totalN(speedMps)) > SPEEDING_UP_MPS2
        || lawN > FULL_SHARE * train.drive().maxTractionN(speedMps);
  }

  private Intervention judge(double travelM, double speedMps, double overMps) {

    double trainMaxN = train.trainBrake().maxN();
    double fullShare = 1 / max(1, estimate.model.inertiaScale());
    // A law that pulls on is not about to brake, so a heavy train is left no less in hand for it.
    double share = pulling ? brakeShare * fullShare : min(brakeShare, fullShare);
    if (level.brakes()) {
      prediction.from(travelM, speedMps, 0, 0);
      if (overMps > 0 || spareM(RELEASE_S, share) < 0) {
        return level == Intervention.LIMIT_NOT_MET || overMps > brakeOverMps
            ? Intervention.LIMIT_NOT_MET
            : level;
      }
    }
    prediction.from(
        travelM,
        speedMps,
        estimate.effectiveDriveN - estimate.directBrakeN,
        trainMaxN > 0 ? estimate.trainBrakeN / trainMaxN : 0);
    double spareM = spareM(pulling ? PULLING_S : 0, share);
    revision = authority.revision();
    checkedM = travelM;
    checkedMps = speedMps;
    double nextLimitM = authority.limits().fromM(authority.limits().indexAt(travelM) + 1);
    recheckM =
        USED_SHARE * min(spareM - CUT_S * speedMps, max(LEAST_RECHECK_M, nextLimitM - travelM));
    if (spareM < 0 || overMps > (pulling ? PULLING_OVER_SHARE : 1) * brakeOverMps) {
      return overMps > brakeOverMps || spareM(0, fullShare) < 0
          ? Intervention.LIMIT_NOT_MET
          : Intervention.SERVICE_BRAKE;
    }
    return spareM < CUT_S * speedMps || overMps > brakeOverMps / 2
        ? Intervention.TRACTION_CUT
        : Intervention.NONE;
  }

  private double spareM(double waitS, double share) {
    prediction.applying(waitS, share, 1);
    // The room past the stopping point is for a law that brakes for it.
    double endM = pulling ? authority.stopM() : authority.endM();
    // A brake that has come on stays on until the limit itself will be met.
    return prediction.spareM(endM, level.brakes() ? 0 : brakeOverMps / 2);
  }
}
