package io.locospeed.control.advice;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.authority.BrakingPrediction;
import io.locospeed.authority.MovementAuthority;
import io.locospeed.authority.SpeedEnvelope;
import io.locospeed.control.allocation.AirBrakePlanner;
import io.locospeed.control.estimation.Estimate;
import io.locospeed.control.reference.PlanFollower;
import io.locospeed.physics.Kinematics;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.profile.LineLoad;
import io.locospeed.profile.NeutralSections;
import io.locospeed.profile.RunUps;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Holding;
import io.locospeed.rollingstock.Ramps;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.Phase;
import io.locospeed.train.Advice;
import io.locospeed.train.Demand;
import io.locospeed.train.Urgency;
import java.util.Objects;

/** How much air brake to advise, and how urgent it is, for the train as it is estimated to be. */
final class BrakeAdviser {
  private static final double AIR_STEP = 0.05;

  /** With no motors to make up for it, a train is not braked under this share of its envelope. */
  private static final double SPARED_SHARE = 0.8;

  /** Assumed: a train that must coast keeps the speed for this much more resistance. */
  private static final double COASTING_FACTOR = 1.3;

  /** Assumed: a driver closes a gap in speed over this time. */
  private static final double CLOSING_S = 6;

  /** The advised brake meets the target with this share of its force. */
  private static final double COUNTED_SHARE = 0.85;

  /**
   * The warning comes this far over the speed envelope, or this long before the last moment to
   * brake.
   */
  private static final double WARNING_MPS = 1;

  private static final double WARNING_S = 3;

  /**
   * The brake's strength is learnt with this lag, from an application that has had time to build
   * up.
   */
  private static final double LEARNING_S = 8;

  /** Assumed: the poorest rail leaves the locomotive this share of its brakes. */
  private static final double LEAST_GIVEN_SHARE = 0.25;

  private final Train train;
  private final double closingS;
  private final MovementAuthority authority;
  private final Estimate estimate;
  private final SpeedEnvelope envelope;
  private final AirBrake air;
  private final AirBrakePlanner planner;
  private final BrakingPrediction prediction;
  private final NeutralSections neutral;
  private final RunUps runUps;
  private final LineLoad load;
  private final Demand holding = new Demand();
  private final double mostLocomotiveN;

  private double scale = 1;
  private double overS;
  private double givenN = Double.POSITIVE_INFINITY;
  private double steadyS = Double.POSITIVE_INFINITY;
  private double lastShare;
  private double changedShare;

  BrakeAdviser(
      Train nominal,
      Journey journey,
      MovementAuthority authority,
      Estimate estimate,
      SpeedEnvelope envelope,
      PlanFollower follower,
      RunUps runUps) {
    train = nominal;
    closingS = CLOSING_S + 2 * nominal.stretchingPeriodS();
    mostLocomotiveN = Ramps.locomotiveBrakeN(nominal);
    this.authority = authority;
    this.estimate = estimate;
    this.envelope = envelope;
    double buildUpS = max(0.1, nominal.trainBrake().buildUpS());
    air =
        Objects.requireNonNullElse(
            nominal.equipment().airBrake(),
            new AirBrake(
                buildUpS, buildUpS, Double.POSITIVE_INFINITY, AIR_STEP, false, 0, false, 0));
    load = new LineLoad(journey, nominal.consist());
    planner =
        new AirBrakePlanner(
            nominal,
            air,
            new LineLoad(load),
            envelope,
            follower,
            authority.zones(),
            runUps,
            Adviser.LEAD_S);
    prediction = new BrakingPrediction(authority, nominal, journey);
    neutral = new NeutralSections(journey, nominal);
    this.runUps = runUps;
  }

  /** Fills in the air brake and the urgency of some advice. The motors' force may be NaN. */
  void advise(double travelM, double speedMps, double forceN, double stepS, Advice advice) {
    load.moveTo(travelM);
    double maxN = train.trainBrake().maxN();
    double loadN = load.totalN(speedMps);
    double locomotiveN =
        min(
            mostLocomotiveN,
            min(
                advice.mostDynamicN + train.directServiceN(speedMps),
                authority
                    .zones()
                    .locomotiveBrakeN(
                        travelM,
                        speedMps,
                        neutral.motorsOff(travelM + 2 * Adviser.LEAD_S * speedMps, speedMps))));
    prediction.charged(estimate.brakeCharge);
    // What the motors do not explain of the acceleration is the air brake's doing.
    double netN = estimate.model.totalForN(estimate.accelMps2, 0, loadN);
    double motorsN = Double.isNaN(forceN) ? max(netN, -locomotiveN) : forceN;
    double applied = maxN > 0 ? max(0, motorsN - netN) / maxN : 0;
    steadyS += stepS;
    if (settled()
        && lastShare >= 0.2
        && speedMps > 5
        && !Double.isNaN(forceN)
        && applied > 0.4 * lastShare) {
      scale +=
          (min(1, applied / lastShare / estimate.brakeCharge) - scale)
              * Numbers.lagShare(stepS, LEARNING_S);
    }
    double accel =
        advice.now == Phase.COAST ? estimate.accelMps2 : (advice.targetMps - speedMps) / closingS;
    if (advice.now == Phase.BRAKE && advice.nextM > 0) {
      double evenMps2 = Kinematics.evenDecelMps2(speedMps, advice.targetMps, max(1, advice.nextM));
      double backToCurveMps2 = (advice.planMps - speedMps + Adviser.LEAD_S * evenMps2) / closingS;
      // A quick brake is eased while the train is under its curve, and a slow one is left on.
      double easingMps2 = train.equipment().airBrake() == null ? max(0, evenMps2) : 0;
      double toPlaceMps2 =
          Numbers.clamp(backToCurveMps2, -max(0.1, evenMps2 / 4), easingMps2) - max(0, evenMps2);
      // Braking that only keeps the plan's time need not end at its place.
      boolean timed =
          advice.targetMps > 0 && envelope.at(travelM + advice.nextM).speedMps() >= speedMps;
      accel = timed ? max(accel, toPlaceMps2) : toPlaceMps2;
    }
    double overMps = speedMps - envelope.at(travelM).speedMps();
    learnGivenN(advice, overMps, -netN, stepS);
    locomotiveN = min(locomotiveN, givenN);
    // The setting takes effect further on, where the slope may differ.
    load.moveTo(travelM + Adviser.LEAD_S * speedMps);
    double neededN =
        advice.now == Phase.COAST ? 0 : -estimate.model.totalForN(accel, 0, load.totalN(speedMps));
    load.moveTo(travelM);
    planner.countOn(scale());
    double share =
        maxN == 0
            ? 0
            : planner.setting(
                estimate,
                neededN,
                travelM,
                speedMps,
                advice.now == Phase.BRAKE ? accel : min(accel / 2, estimate.accelMps2),
                locomotiveN,
                min(advice.mostTractionN, train.drive().maxTractionN(speedMps)),
                stepS);
    if (advice.now == Phase.POWER && neededN <= 0 && train.equipment().airBrake() == null) {
      share = 0; // Only a slow brake is pulled against.
      planner.reset(0);
    } else if (advice.now == Phase.WAIT) {
      Holding.settled(train, authority.massScale() * load.holdingGradientN(), holding);
      share = holding.trainBrake;
      planner.reset(0);
    }
    if (share > 0 && speedMps > Units.STANDSTILL_MPS && spares(travelM, speedMps, share)) {
      share = 0;
      planner.reset(0);
    }
    share = air.stepFor(Math.ceil(share / AIR_STEP - 1e-9) * AIR_STEP);

    double strength = scale() / max(1, estimate.model.inertiaScale() / authority.massScale());
    prediction.from(travelM, speedMps, motorsN, applied / scale());
    boolean over = overMps > WARNING_MPS / 4;
    // A crawl under the envelope is no danger, whatever a coarse speed makes of its acceleration.
    boolean pressed =
        speedMps > (over ? Units.STANDSTILL_MPS : 2 * WARNING_MPS)
            && (overMps > WARNING_MPS || misses(over ? WARNING_S : 0, COUNTED_SHARE * strength, 1));
    while (pressed && maxN > 0 && share < 1 && misses(0, COUNTED_SHARE * strength, share)) {
      share = air.stepFor(share + AIR_STEP);
      planner.reset(share);
    }
    // A limit that has been missed stays missed until the train is down to it.
    boolean missed =
        advice.urgency == Urgency.CANNOT_STOP
            && speedMps > authority.limits().at(travelM) + WARNING_MPS;
    advice.urgency =
        missed || (pressed && misses(0, strength, 1))
            ? Urgency.CANNOT_STOP
            : pressed ? Urgency.WARNING : Urgency.NORMAL;
    share = missed || (air.directRelease() && share > 0) ? max(share, lastShare) : share;
    advice.airBrake = share;
    advice.againstBrake = neededN <= 0 && !pressed && train.equipment().airBrake() != null;
    if (share != lastShare) {
      changedShare = Math.abs(share - lastShare) + (settled() ? 0 : changedShare);
      lastShare = share;
      steadyS = 0;
    }
  }

  /**
   * Notes what the locomotive's brakes are seen to give, once a train that is told to brake has
   * stayed over its envelope. Poor rail or a failed brake does that. Otherwise it is infinite.
   */
  private void learnGivenN(Advice advice, double overMps, double brakingN, double stepS) {
    if (advice.now != Phase.BRAKE) {
      givenN = Double.POSITIVE_INFINITY;
      overS = 0;
    } else if (overMps > WARNING_MPS / 4 && givenN == Double.POSITIVE_INFINITY) {
      overS += stepS;
      double airN = lastShare * scale() * train.trainBrake().maxN();
      givenN =
          overS > closingS && settled()
              ? max(
                  LEAST_GIVEN_SHARE * min(mostLocomotiveN, train.drive().unfadedBrakeN(0)),
                  brakingN - airN)
              : givenN;
    } else {
      overS = 0;
    }
  }

  /**
   * With no motors, the speed under which a train is not braked, since it could not get it back.
   */
  private double sparedMps(double travelM) {

    double coastM = max(0, min(neutral.clearM(travelM), authority.stopM()) - travelM);
    double envelopeMps = envelope.at(travelM).speedMps();
    load.moveTo(travelM + coastM / 2);
    double coastingMps2 = max(0, -estimate.model.accelMps2(0, 0, load.totalN(0)));
    return Numbers.clamp(
        Math.sqrt(2 * COASTING_FACTOR * coastingMps2 * coastM),
        SPARED_SHARE * envelopeMps,
        envelopeMps);
  }

  /** Whether the brake must stay off, so that the train keeps the speed for a neutral section. */
  private boolean spares(double travelM, double speedMps, double share) {
    double laterM = travelM + 2 * Adviser.LEAD_S * speedMps;
    double laterMps = speedMps + 2 * Adviser.LEAD_S * estimate.accelMps2;
    if (neutral.motorsOff(laterM, speedMps)) {
      return laterMps < sparedMps(laterM);
    }
    // A slow brake would still be coming off when the motors do.
    double releaseS = planner.leadS() + share / air.releasePerS();
    double lostMps = share * train.trainBrake().maxN() / estimate.model.inertiaKg() * releaseS / 2;
    return neutral.toGoM(travelM) < min(releaseS * speedMps, authority.stopM() - travelM)
        && speedMps - lostMps < runUps.aimMps(travelM)
        && laterMps < SPARED_SHARE * envelope.at(travelM + planner.leadS() * speedMps).speedMps();
  }

  private boolean misses(double laterS, double strength, double share) {
    prediction.applying(Adviser.LEAD_S + laterS, strength, share);
    return prediction.spareM(authority.endM(), WARNING_MPS / 4) < 0;
  }

  private boolean settled() {
    return steadyS
        > 2 * Adviser.LEAD_S
            + air.delayS(train.consist().lengthM())
            + min(1, changedShare) / min(air.releasePerS(), air.applicationPerS());
  }

  double leadS() {
    return planner.leadS();
  }

  double pullingN() {
    return planner.pullingN();
  }

  boolean released() {
    return lastShare == 0 && settled();
  }

  /**
   * The air brake's force over its nominal force. A brake that seems stronger is not counted on.
   */
  double scale() {
    return min(scale, estimate.model.brakeScale());
  }
}
