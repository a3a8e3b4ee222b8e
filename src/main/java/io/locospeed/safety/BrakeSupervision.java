package io.locospeed.safety;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.authority.BrakingPrediction;
import io.locospeed.authority.MovementAuthority;
import io.locospeed.physics.Units;
import io.locospeed.profile.SpeedLimits;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.Stop;
import io.locospeed.train.Intervention;

/**
 * Compares the worse end of each bound with the movement authority. Over a limit, or too near the
 * last moment for braking, it cuts traction and then brakes.
 */
final class BrakeSupervision {
  /** Traction is cut this long before the brake would be applied. */
  private static final double CUT_S = 1;

  /**
   * Under a demand that still pulls, the brake is applied this much sooner, or at this share of the
   * overspeed.
   */
  private static final double PULLING_S = 0.5;

  private static final double PULLING_OVER_SHARE = 0.7;

  /** The brake comes off once it would not be needed for this long, starting from released. */
  private static final double RELEASE_S = 8;

  /** At rest it stays on for a train that has less than this in hand. */
  private static final double HELD_M = 0.2;

  /** A prediction holds until the train has used this share of the distance that it had in hand. */
  private static final double USED_SHARE = 0.25;

  private static final double LEAST_RECHECK_M = 8;

  /**
   * In a fault no gentle braking tries the rail first, so little more than the usual is counted on.
   */
  private static final double FAULT_FACTOR = 1.25;

  /** Of a brake that was measured to be weak, this share is counted on. */
  private static final double MEASURED_SHARE = 0.9;

  private final MovementAuthority authority;
  private final Bounds bounds;
  private final Dynamics dynamics;
  private final BrakingPrediction prediction;
  private final double trainBrakeN;
  private final boolean coupled;
  private final double terminusM;
  private final double delayS;
  private final double cycleS;
  private final double curveShare;
  private final double faultMps2;

  /** It brakes this far over a limit, and cuts traction at half of that. */
  private final double brakeOverMps;

  private Intervention level = Intervention.NONE;
  private boolean pulling;
  private double endM;
  private double mostShare;
  private int revision;
  private double checkedM;
  private double checkedMps;
  private double checkedEndM;
  private double checkedStrength;
  private double recheckM;
  private boolean checkedFault;

  BrakeSupervision(
      Train train,
      Journey journey,
      SafetyLayer.Settings settings,
      MovementAuthority authority,
      Bounds bounds,
      Dynamics dynamics) {
    this.authority = authority;
    this.bounds = bounds;
    this.dynamics = dynamics;
    prediction = new BrakingPrediction(authority, train, journey);
    trainBrakeN = train.trainBrake().maxN();
    coupled = train.equipment().couplers() != null;
    terminusM = journey.direction().travelM(journey.destination().positionM());
    delayS = settings.readingAgeS() + train.equipment().deadTimeS();
    cycleS = 1 / settings.rateHz();
    curveShare = settings.brakeShare();
    faultMps2 = FAULT_FACTOR * settings.decelMps2();
    brakeOverMps = settings.thresholds().overspeedMps();
  }

  void restart() {
    level = Intervention.NONE;
    recheckM = -1;
  }

  /**
   * Judges one cycle.
   *
   * @param pulls whether the proposed demand speeds the train up
   */
  Intervention check(Proposal proposal, boolean pulls, boolean fault) {
    // While a controller drives, the layer stands half-way between its curves and the whole brake.
    double brakeShare = fault ? curveShare : (1 + curveShare) / 2;
    double speedMps = max(0, bounds.highMps + dynamics.gainMps(bounds.accelMps2));
    double aheadM = (max(0, bounds.highMps) + speedMps) / 2 * delayS + speedMps * cycleS;
    double travelM = bounds.frontM + aheadM;
    // A cut leaves a controller no traction to propose, so it is judged as it was before.
    pulling = pulls || (pulling && level == Intervention.TRACTION_CUT);
    endM = endM(proposal);
    if (bounds.highMps < Units.STANDSTILL_MPS / 2 && speedMps < Units.STANDSTILL_MPS / 2) {
      level = level.brakes() && endM - travelM < HELD_M ? level : Intervention.NONE;
      recheckM = -1;
      return level;
    }
    double overMps = speedMps - lowestLimitMps(bounds.rearM + aheadM, travelM);
    // Each m/s gained lengthens the braking distance by the time that it takes to stop.
    double usedM =
        Math.abs(travelM - checkedM)
            + max(0, speedMps - checkedMps) * prediction.stoppingS()
            + max(0, checkedEndM - endM);
    double strength = min(1, MEASURED_SHARE * dynamics.strength() / brakeShare);
    mostShare = fault ? dynamics.shareFor(faultMps2, speedMps) : 1;
    if (level != Intervention.NONE
        || usedM > recheckM
        || overMps > brakeOverMps / 2
        || revision != authority.revision()
        || strength < checkedStrength
        || fault != checkedFault) {
      checkedStrength = strength;
      checkedFault = fault;
      level =
          judge(
              travelM,
              speedMps,
              overMps,
              brakeShare,
              1 / max(1, proposal.inertiaScale / authority.massScale()));
    }
    return level;
  }

  /**
   * The place that the front must not pass. The room past a stopping point is for a demand that
   * brakes for it.
   */
  private double endM(Proposal proposal) {
    double markM = min(terminusM, proposal.markM);
    double centreEndM =
        pulling
            ? min(min(markM, proposal.stopM), authority.redStopM())
            : min(markM + Stop.PLATFORM_M, authority.redEndM());
    // Buffers follow the last platform, so half of it is kept in hand.
    double buffersM = terminusM + Stop.PLATFORM_M / 2 + bounds.errorM;
    return min(min(centreEndM + bounds.toleranceM, buffersM), authority.redM() - bounds.slidM);
  }

  private double lowestLimitMps(double rearM, double frontM) {
    SpeedLimits limits = authority.limits();
    int i = limits.indexAt(min(rearM, frontM));
    double limitMps = limits.limitMps(i);
    while (limits.fromM(++i) <= frontM) {
      limitMps = min(limitMps, limits.limitMps(i));
    }
    return limitMps;
  }

  private Intervention judge(
      double travelM, double speedMps, double overMps, double brakeShare, double fullShare) {
    prediction.gently(true);
    prediction.pausing(dynamics.pauseLeftS());
    prediction.charged(dynamics.actuators.charge());
    // A demand that pulls on is not about to brake, so a heavy train is left no less in hand for
    // it.
    prediction.weaken(
        min(checkedStrength, pulling ? fullShare : min(fullShare, mostShare) / brakeShare));
    if (level.brakes()) {
      prediction.from(travelM, speedMps, 0, 0);
      if (overMps > 0 || spareM(RELEASE_S, brakeShare) < 0) {
        boolean ramps = coupled && level == Intervention.SERVICE_BRAKE;
        return overMps > brakeOverMps || (ramps && needsWholeBrake(travelM, speedMps, fullShare))
            ? Intervention.LIMIT_NOT_MET
            : level;
      }
    }
    predictFrom(travelM, speedMps);
    double spareM = spareM(pulling ? PULLING_S : 0, brakeShare);
    revision = authority.revision();
    checkedM = travelM;
    checkedMps = speedMps;
    checkedEndM = endM;
    double nextLimitM = authority.limits().fromM(authority.limits().indexAt(travelM) + 1);
    recheckM =
        USED_SHARE * min(spareM - CUT_S * speedMps, max(LEAST_RECHECK_M, nextLimitM - travelM));
    if (spareM < 0 || overMps > (pulling ? PULLING_OVER_SHARE : 1) * brakeOverMps) {
      return overMps > brakeOverMps || needsWholeBrake(travelM, speedMps, fullShare)
          ? Intervention.LIMIT_NOT_MET
          : Intervention.SERVICE_BRAKE;
    }
    return spareM < CUT_S * speedMps || overMps > brakeOverMps / 2
        ? Intervention.TRACTION_CUT
        : Intervention.NONE;
  }

  /** Whether there is no room left, even for the whole brake with no ramp. */
  private boolean needsWholeBrake(double travelM, double speedMps, double fullShare) {
    predictFrom(travelM, speedMps);
    prediction.weaken(min(checkedStrength, fullShare));
    prediction.gently(false);
    return spareM(0, 1) < 0;
  }

  private void predictFrom(double travelM, double speedMps) {
    Actuators actuators = dynamics.actuators;
    prediction.from(
        travelM,
        speedMps,
        actuators.forceN() - actuators.directBrakeN(),
        trainBrakeN > 0 ? actuators.trainBrakeN() / trainBrakeN : 0);
  }

  private double spareM(double waitS, double share) {
    prediction.applying(waitS, share, 1);
    // A brake that has come on stays on until the limit itself will be met.
    return prediction.spareM(endM, level.brakes() ? 0 : brakeOverMps / 2);
  }
}
