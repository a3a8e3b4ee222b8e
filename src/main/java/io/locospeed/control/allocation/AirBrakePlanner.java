package io.locospeed.control.allocation;

import io.locospeed.authority.SpeedEnvelope;
import io.locospeed.control.estimation.Estimate;
import io.locospeed.control.estimation.TrainModel;
import io.locospeed.control.reference.PlanFollower;
import io.locospeed.physics.Kinematics;
import io.locospeed.physics.Numbers;
import io.locospeed.profile.CurveReader;
import io.locospeed.profile.LineLoad;
import io.locospeed.profile.RunUps;
import io.locospeed.profile.ZoneLimits;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Ramps;
import io.locospeed.rollingstock.Train;

/**
 * Works a slow air brake as a driver does. It is set early, in few steps, to carry the base load,
 * and the motors trim the speed around it.
 */
public final class AirBrakePlanner {
  /** More air goes on once the locomotive would need this share of its own brakes. */
  private static final double APPLY_SHARE = 0.9;

  /** Air comes off once the locomotive would be left with less than this share. */
  private static final double EASE_SHARE = 0.1;

  /** It is released altogether only if the locomotive can then do with this share. */
  private static final double RELEASE_SHARE = 0.7;

  /** A new setting leaves the locomotive at this share, with room both ways. */
  private static final double TRIM_SHARE = 0.55;

  /**
   * At the end of a stop the need falls faster than air is released, so the locomotive takes this
   * much more.
   */
  private static final double ENDING_SHARE = 0.3;

  /**
   * Braking curves ask for no more air than can be released in this time, beyond the slope's pull.
   */
  private static final double SHED_S = 12;

  private static final double SPARE_S = 2;

  /** From simulation: a step that strains the couplers is held for so many periods of the swing. */
  private static final double HELD_PERIODS = 2;

  /** From simulation: such a step is released only at a need that is lower by this share. */
  private static final double STRAINED_SHARE = 0.5;

  /**
   * A swing under this needs no care. Of a larger one, the third of its period about the peak is
   * used.
   */
  private static final double CALM_MPS = 0.1;

  private static final double IN_PHASE = 0.5;

  /** A direct-release brake is left on while the motors can pull against it with this share. */
  private static final double PULLING_SHARE = 0.7;

  /** It is released only if the reservoirs get back to this share before it is needed again. */
  private static final double RECHARGED = 0.95;

  /** A train that the brake has slowed to this must release it to go on. */
  private static final double HALTED_MPS = 0.3;

  /** Under this share of its envelope, a long train is still gathering speed and needs no air. */
  private static final double GATHERING_SHARE = 0.9;

  /**
   * Traction counts as off, for a release, within this share of the most that pulls against air.
   */
  private static final double EASED_SHARE = 0.25;

  /** Assumed: an overrun of this much does less harm than an application at a crawl. */
  private static final double OVERRUN_M = 1;

  /** Assumed: so near its mark, for each second of the period, a train stops on the air it has. */
  private static final double NEAR_MPS = 0.12;

  /** Assumed: under this speed a rigid train too is stopped without air, if it can be. */
  private static final double CRAWL_MPS = 3;

  private static final int LOOKS = 8;
  private static final double NEAR_ENVELOPE_MPS = 0.5;

  /**
   * A train that has sagged no further than this under its speed envelope will need the same brake
   * again.
   */
  private static final double SAG_MPS = 2;

  /** At a crawl neither gap counts for more than this share of the envelope. */
  private static final double NEAR_SHARE = 0.15;

  private final AirBrake brake;
  private final LineLoad load;

  private final SpeedEnvelope speeds;
  private final PlanFollower follower;
  private final double nominalN;
  private final double leadS;
  private final double periodS;

  /** From a decision to the middle of the wave that it sets off. */
  private final double waveS;

  private final double mostOwnN;
  private final double heldS;
  private final double releaseShare;

  private final double earlierS;
  private final double pullingN;
  private final double rampPerS;
  private final ZoneLimits zones;
  private final RunUps runUps;
  private final double hardestMps2;
  private double maxN;
  private double share;

  /** The setting on its way to that share. */
  private double ramped;

  private double scale = 1;
  private double sinceS;
  private double easedS;
  private double easedN;
  private double waitedS;
  private boolean ending;

  /** It looks ahead by the brake's own delay, and by so much more. */
  public AirBrakePlanner(
      Train nominal,
      AirBrake brake,
      LineLoad load,
      SpeedEnvelope speeds,
      PlanFollower follower,
      ZoneLimits zones,
      RunUps runUps,
      double earlierS) {
    this.runUps = runUps;
    this.zones = zones;
    // The stronger the wave of a step is beside the couplers' limit, the less often it may come.
    double strain = Ramps.leastStepStrain(nominal);
    heldS = HELD_PERIODS * strain * nominal.stretchingPeriodS();
    releaseShare = RELEASE_SHARE * (1 - STRAINED_SHARE * strain);
    this.earlierS = earlierS > 0 ? earlierS + nominal.stretchingPeriodS() / 2 : 0;
    this.speeds = speeds;
    this.follower = follower;
    this.brake = brake;
    this.load = load;

    nominalN = nominal.trainBrake().maxN();
    maxN = nominalN;
    hardestMps2 = followableMps2(nominal, brake);
    leadS =
        nominal.airDelayS(brake) + brake.minStep() / brake.applicationPerS() + SPARE_S + earlierS;
    periodS = nominal.stretchingPeriodS();
    waveS =
        nominal.equipment().deadTimeS()
            + earlierS
            + (brake.delayS(0) + nominal.airDelayS(brake)) / 2;
    pullingN = Ramps.pullingN(nominal);
    rampPerS = Ramps.airBrakePerS(nominal);

    mostOwnN = Ramps.locomotiveBrakeN(nominal);
  }

  /** The deceleration and the jerk that such a brake can follow. */
  public static Comfort followable(Train train, AirBrake brake) {
    return new Comfort(Comfort.UNSET, followableMps2(train, brake), 2 * releaseMps3(train, brake));
  }

  private static double followableMps2(Train train, AirBrake brake) {
    double locomotiveMps2 =
        APPLY_SHARE
            * Math.min(train.drive().unfadedBrakeN(0), Ramps.locomotiveBrakeN(train))
            / train.consist().inertiaKg();
    double airMps2 = SHED_S * releaseMps3(train, brake);
    // What cannot be eased off must be little more than the least application.
    double leastMps2 = brake.minStep() * train.trainBrake().maxN() / train.consist().inertiaKg();

    return TRIM_SHARE * locomotiveMps2
        + (brake.directRelease() ? Math.min(airMps2, leastMps2) : airMps2);
  }

  private static double releaseMps3(Train train, AirBrake brake) {
    return Math.min(brake.releasePerS(), Ramps.airBrakePerS(train))
        * train.trainBrake().maxN()
        / train.consist().inertiaKg();
  }

  /** The most traction while the brake is on: none once it is about to be released. */
  public double pullingN() {
    return easedS > 0 && share > 0 ? easedN : pullingN;
  }

  /** How long before the braking is needed an application is made. */
  public double leadS() {
    return leadS;
  }

  /** Counts on this share of the nominal brake from now on. */
  public void countOn(double strength) {
    scale = strength;
  }

  public void reset(double demand) {
    share = brake.stepFor(demand);
    ramped = share;
    sinceS = leadS;
  }

  /**
   * The share of full service to set, from the braking that is needed now and that which will be.
   */
  public double setting(
      Estimate estimate,
      double nowN,
      double travelM,
      double speedMps,
      double accelMps2,
      double locomotiveN,
      double tractionN,
      double stepS) {
    TrainModel model = estimate.model;
    double charge = estimate.brakeCharge;
    maxN = scale * charge * nominalN;
    load.moveTo(travelM);
    double loadN = load.totalN(speedMps);
    if (periodS > 0 && share == 0) {
      // The locomotive's brakes come on slowly, so the slope may have its way for a while.
      accelMps2 =
          Math.max(
              accelMps2,
              Math.min(0, accelMps2)
                  + Math.max(
                      0,
                      model.accelMps2(Math.min(0, estimate.driveN - locomotiveN / 2), 0, loadN)));
    }
    boolean swings = estimate.amplitudeMps > CALM_MPS;
    double aheadS = leadS + (swings && share == 0 ? periodS / 2 : 0);
    double thenMps = Math.max(0, speedMps + accelMps2 * aheadS);
    double thenM = travelM + (speedMps + thenMps) / 2 * aheadS;
    double hereMps =
        Math.min(speeds.setSpeedMps(), follower.lowestAt(speeds, travelM, speedMps).speedMps());
    boolean standsAtMark =
        speeds.at(travelM).footMps() == 0
            && speeds.at(travelM).footM() - travelM < Math.max(1, NEAR_MPS * periodS);
    CurveReader envelope = follower.lowestAt(speeds, thenM, thenMps);
    double gapMps = envelope.speedMps() - thenMps;
    load.moveTo(thenM);
    // A train under its curve to a stop needs less of the curve's deceleration: v² / 2s.
    double under = envelope.footMps() == 0 && gapMps > 0 ? thenMps / envelope.speedMps() : 1;
    double aheadN =
        -model.totalForN(
            under
                * under
                * Math.max(follower.lastingMps2(envelope, thenM, thenMps * leadS), -hardestMps2),
            share * maxN,
            load.totalN(thenMps));
    if (periodS > 0 && envelope.footMps() == 0 && gapMps > NEAR_ENVELOPE_MPS / 2) {
      // The curve of a long train ends gently, so an even deceleration may be less still.
      aheadN =
          Math.min(
              aheadN,
              -model.totalForN(
                  -Kinematics.evenDecelMps2(thenMps, 0, Math.max(1, envelope.footM() - thenM)),
                  share * maxN,
                  load.totalN(thenMps)));
    }
    double slackMps = NEAR_SHARE * envelope.speedMps();
    boolean gathers = periodS > 0 && speedMps < GATHERING_SHARE * hereMps;
    double neededN =
        Math.max(gathers ? 0 : nowN, gapMps <= Math.min(slackMps, NEAR_ENVELOPE_MPS) ? aheadN : 0);
    ending = envelope.footMps() == 0 && speedMps < -accelMps2 * SHED_S;
    double ownN = Math.min(locomotiveN, zones.locomotiveBrakeN(thenM, speedMps, false));
    // A long train sags so far that the brake can then stay off for two periods.
    double sagMps =
        Math.min(slackMps, SAG_MPS)
            + Math.min(
                2 * slackMps,
                (periodS > 0 ? 2 * periodS + leadS : 0)
                    * Math.max(0, aheadN - ownN)
                    / model.inertiaKg());
    double lastingN =
        Math.max(
            neededN,
            (periodS > 0 ? Math.min(gapMps, hereMps - speedMps) : gapMps) <= sagMps ? aheadN : 0);
    double next = wanted(neededN, lastingN, ownN, stepS);
    if (share == 0
        && next > 0
        && (periodS > 0
            || (speedMps < CRAWL_MPS
                && (earlierS == 0 || nowN > 0 || accelMps2 < 0 || speedMps < 2 * HALTED_MPS)))
        && stopsWithoutAir(model, travelM, speedMps, ownN, loadN)) {
      next = 0;
    }
    // With no motors to make up for it, a brake that can be done without must not strand the train.
    double lostMps =
        brake.minStep()
            * maxN
            / model.inertiaKg()
            * (leadS + brake.minStep() / brake.releasePerS() / 2);
    if (share == 0
        && next > 0
        && runUps.strands(travelM, speedMps - lostMps, thenM - travelM)
        && (speedMps + aheadS * model.accelMps2(0, 0, loadN)
                < speeds.at(thenM).speedMps() - NEAR_ENVELOPE_MPS
            || stopsWithoutAir(model, travelM, speedMps, ownN, loadN))) {
      next = 0;
    }
    if (next < share && (brake.directRelease() || next == 0)) {
      boolean overBraked =
          lastingN == 0 && share * maxN + loadN > Math.min(PULLING_SHARE * tractionN, pullingN);
      boolean keeps = next > 0 || neededAgain(model, charge, travelM, speedMps);
      next =
          !keeps || (overBraked && charge * brake.keptAfter(share) > brake.reserve()) ? 0 : share;
    }
    if ((periodS > 0 || brake.directRelease())
        && hereMps > 0
        && speedMps < (share == 0 ? HALTED_MPS / 2 : HALTED_MPS / 8)
        && !standsAtMark) {
      next = 0;
    }
    next = standsAtMark && periodS > 0 && next == 0 && speedMps > HALTED_MPS / 8 ? share : next;
    // Traction comes off a long train more slowly than its air brake does, so it goes first.
    easedS =
        2 * periodS > brake.minStep() / brake.releasePerS()
                && next == 0
                && share > 0
                && !ending
                && speedMps > HALTED_MPS
            ? easedS + stepS
            : 0;
    easedN = earlierS > 0 ? 0 : -Math.min(lastingN, ownN) / 2;
    boolean pulls =
        estimate.driveN - estimate.directBrakeN > easedN + EASED_SHARE * pullingN
            || easedS < earlierS;
    next = easedS > 0 && easedS < 2 * periodS && pulls ? share : next;
    // Where there is time, the least step waits for its moment, but for no more than a period.
    boolean steps = (next == 0) != (share == 0);
    waitedS = steps ? waitedS + stepS : 0;
    boolean pressing =
        next > 0 && envelope.footMps() == 0 && envelope.footM() - thenM < speedMps * periodS / 2;
    next =
        steps && swings && !pressing && waitedS < periodS && !opposesSwing(estimate, next > 0)
            ? share
            : next;
    sinceS = next == share ? sinceS : 0;
    share = next;
    ramped =
        brake.directRelease() && share == 0
            ? 0
            : Numbers.slew(
                Math.max(ramped, share > 0 ? brake.minStep() : 0), share, rampPerS * stepS);
    ramped = ramped < brake.minStep() ? 0 : ramped;
    return ramped;
  }

  /** Whether the locomotive's brakes, once they have built up, will do for the stop ahead. */
  private boolean stopsWithoutAir(
      TrainModel model, double travelM, double speedMps, double ownN, double loadN) {
    CurveReader curve = speeds.at(travelM);
    load.moveTo(curve.footM());
    double retardingN = ownN + Math.min(loadN, load.totalN(speedMps));
    double roomM = curve.footM() + OVERRUN_M - travelM - speedMps * (earlierS + periodS / 2) / 2;
    return curve.falls()
        && curve.footMps() == 0
        && speedMps * speedMps * model.inertiaKg()
            < 2 * Math.max(0, roomM) * APPLY_SHARE * retardingN;
  }

  /** Whether a descent ahead needs the brake before its reservoirs could recharge. */
  private boolean neededAgain(TrainModel model, double charge, double travelM, double speedMps) {
    double lackingShare = 1 - charge * brake.keptAfter(share);
    double rechargeS =
        brake.rechargeLagS(1) * Math.log(Math.max(1, lackingShare / (1 - RECHARGED)));
    for (int i = 1; i <= LOOKS && rechargeS > 0; i++) {
      double atM = travelM + speedMps * (leadS + rechargeS) * i / LOOKS;
      load.moveTo(atM);
      if (-model.totalForN(0, 0, load.totalN(speedMps))
          > APPLY_SHARE * Math.min(mostOwnN, zones.locomotiveBrakeN(atM, speedMps, false))) {
        return true;
      }
    }
    return false;
  }

  private double wanted(double neededN, double lastingN, double locomotiveN, double stepS) {
    sinceS += stepS;

    double next = share;

    if (neededN - share * maxN > APPLY_SHARE * locomotiveN) {
      next = Math.max(share, trimmed(neededN, locomotiveN));
    } else if (lastingN - share * maxN < (EASE_SHARE + endingShare()) * locomotiveN
        && sinceS >= Math.max(ending ? SPARE_S : leadS, heldS)) {
      // A setting is given the time to take effect before it is eased.
      next =
          lastingN <= releaseShare * locomotiveN
              ? 0
              : Math.min(share, trimmed(lastingN, locomotiveN));
    }
    return next;
  }

  /**
   * Whether to apply or release now would damp the swing. An application slows the head before the
   * tail, so it should come while the head runs ahead, and a release while it falls behind.
   */
  private boolean opposesSwing(Estimate estimate, boolean applies) {
    double afterS =
        waveS + brake.minStep() / (applies ? brake.applicationPerS() : brake.releasePerS()) / 2;
    double phase =
        Math.atan2(estimate.quadratureMps, estimate.modeMps) + 2 * Math.PI * afterS / periodS;
    return (applies ? 1 : -1) * Math.cos(phase) > IN_PHASE;
  }

  private double trimmed(double neededN, double locomotiveN) {
    return Numbers.clamp(
        (neededN - (TRIM_SHARE + endingShare()) * locomotiveN) / maxN, brake.minStep(), 1);
  }

  private double endingShare() {
    return ending ? ENDING_SHARE : 0;
  }
}
