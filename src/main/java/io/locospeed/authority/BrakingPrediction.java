package io.locospeed.authority;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Numbers;
import io.locospeed.profile.LineLoad;
import io.locospeed.profile.NeutralSections;
import io.locospeed.profile.SpeedLimits;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Ramps;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.LimitKind;

/**
 * Follows the nominal train through a brake application, from the forces that it has now, to see
 * whether it meets its movement authority. It shares nothing with the speed envelope.
 */
public final class BrakingPrediction {
  /** On a slope that takes most of the brake, it still counts on this share of what is left. */
  private static final double STEEP_SHARE = 0.7;

  private static final int MOST_STEPS = 400;

  /** Nothing further than this beyond the place of rest is looked at. */
  private static final double MOST_SPARE_M = 400;

  private final MovementAuthority authority;
  private final Train train;
  private final LineLoad load;
  private final NeutralSections neutral;
  private final double airDelayS;
  private final double airPerS;
  private final double leastAir;
  private final double withAirN;
  private final double gentlePerS;
  private final double gentleNPerS;
  private double startM;
  private double startMps;
  private double startForceN;
  private double startAir;
  private double waitS;
  private double brakeShare;
  private double mostAir;
  private double strength = 1;
  private double charge = 1;
  private double pauseS;
  private boolean gentle;
  private double elapsedS;

  public BrakingPrediction(MovementAuthority authority, Train train, Journey journey) {
    this.authority = authority;
    this.train = train;
    load = new LineLoad(journey, train.consist());
    neutral = new NeutralSections(journey, train);
    gentlePerS = Ramps.airBrakePerS(train);
    gentleNPerS = Ramps.locomotiveNPerS(train);
    AirBrake air = train.equipment().airBrake();
    leastAir = air == null ? 0 : air.minStep();
    withAirN = Ramps.buffWithAirN(train);
    pauseS = train.equipment().brakePauseS();
    airDelayS = air == null ? 0 : air.delayS(train.consist().lengthM() / 2);
    // A ramp of two time constants loses as much as a lag does.
    airPerS = air == null ? 1 / max(0.01, 2 * train.trainBrake().lagS()) : air.applicationPerS();
  }

  /**
   * Sets where the train is, its locomotive's force less the direct brake, and its train brake's
   * share.
   */
  public void from(double travelM, double speedMps, double forceN, double airShare) {
    startM = travelM;
    startMps = speedMps;
    startForceN = forceN;
    startAir = airShare;
  }

  /** Sets the share of their charge that the reservoirs will hold. */
  public void charged(double share) {
    charge = share;
  }

  /** Sets how much is left of the motors' pause, where it is known when they last pulled. */
  public void pausing(double leftS) {
    pauseS = min(leftS, train.equipment().brakePauseS());
  }

  /** Sets whether the brakes go on no faster than the couplers bear. */
  public void gently(boolean ramped) {
    gentle = ramped;
  }

  /** Takes every brake to have only this share of its nominal force. */
  public void weaken(double share) {
    strength = share;
  }

  /**
   * Sets the application.
   *
   * @param afterS how long the present forces go on
   * @param share of the nominal brakes that is counted on
   * @param airShare how far the train brake is applied; the locomotive's brakes go fully on
   */
  public void applying(double afterS, double share, double airShare) {
    waitS = afterS;
    brakeShare = share;
    mostAir = airShare;
  }

  /**
   * The least distance in hand before an end, or before any limit ahead with a tolerance; below
   * zero if one is missed.
   */
  public double spareM(double endM, double toleranceMps) {
    SpeedLimits limits = authority.limits();
    double restM = slowedM(0);
    double stoppingS = elapsedS;
    double spareM = min(MOST_SPARE_M, endM - restM);
    for (int i = limits.indexAt(startM) + 1; limits.fromM(i) < min(endM, restM + spareM); i++) {
      if (limits.limitMps(i) < limits.limitMps(i - 1)) {
        // One that came during the run may have left the law no room of its own, so it is held
        // closer.
        double overMps = limits.kind(i) == LimitKind.LINE ? toleranceMps : toleranceMps / 4;
        spareM = min(spareM, limits.fromM(i) - slowedM(limits.limitMps(i) + overMps));
      }
    }
    elapsedS = stoppingS;
    return spareM;
  }

  /** How long the last prediction took to come to rest. */
  public double stoppingS() {
    return elapsedS;
  }

  /** Where the train is down to a speed; minus infinity if it is never above it. */
  private double slowedM(double targetMps) {
    double atM = startM;
    double speedMps = startMps;
    elapsedS = 0;
    for (int i = 0; i < MOST_STEPS; i++) {
      double stepS = Numbers.clamp(elapsedS / 3, 0.2, 2);
      double decel =
          retardingN(atM + speedMps * stepS / 2, speedMps, elapsedS + stepS / 2)
              / (authority.massScale() * train.consist().inertiaKg());
      double nextMps = speedMps - decel * stepS;
      if (nextMps <= targetMps && decel > 0) {
        return speedMps < targetMps
            ? Double.NEGATIVE_INFINITY
            : atM + (speedMps * speedMps - targetMps * targetMps) / (2 * decel);
      }
      atM += (speedMps + nextMps) / 2 * stepS;
      speedMps = nextMps;
      elapsedS += stepS;
    }
    return atM;
  }

  private double retardingN(double travelM, double speedMps, double timeS) {
    double appliedS = timeS - waitS;
    boolean pausing = startForceN > -Actuators.IDLE_N && appliedS < pauseS;
    double mostN =
        authority
            .zones()
            .locomotiveBrakeN(travelM, speedMps, pausing || neutral.motorsOff(travelM, speedMps));
    double forceN =
        max(
            -mostN,
            startForceN
                - min(train.drive().rateNPerS(), gentle ? gentleNPerS : Double.POSITIVE_INFINITY)
                    * max(0, appliedS - train.drive().lagS()));
    if (gentle && gentlePerS < Double.POSITIVE_INFINITY) {
      // The locomotive's brakes wait until the air brake is fully set.
      double afterS = max(0, appliedS - (1 - max(startAir, leastAir)) / gentlePerS);
      forceN = max(forceN, min(startForceN, -min(withAirN, gentleNPerS * afterS)));
    }
    double risingS = max(0, appliedS - airDelayS);
    double air =
        min(
            mostAir,
            min(
                startAir + airPerS * risingS,
                gentle && risingS > 0 ? max(startAir, leastAir) + gentlePerS * risingS : 1));
    double brakeN =
        min(
            strength * (max(0, -forceN) + air * charge * train.trainBrake().maxN()),
            authority.zones().railBrakeN(travelM));
    load.moveTo(travelM);
    double loadN = load.totalN(speedMps, authority.massScale()) - max(0, forceN);
    double sharedN = brakeShare * brakeN + loadN;
    return brakeN + loadN > 0 ? max(sharedN, STEEP_SHARE * (brakeN + loadN)) : brakeN + loadN;
  }
}
