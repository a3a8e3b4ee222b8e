package io.locospeed.control.allocation;

import io.locospeed.authority.SpeedEnvelope;
import io.locospeed.control.estimation.TrainModel;
import io.locospeed.control.reference.PlanFollower;
import io.locospeed.physics.Numbers;
import io.locospeed.profile.CurveReader;
import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Comfort;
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
  private final double hardestMps2;
  private double maxN;
  private double share;
  private double sinceS;
  private boolean ending;

  /** It looks ahead by the brake's own delay, and by so much more. */
  public AirBrakePlanner(
      Train nominal,
      AirBrake brake,
      LineLoad load,
      SpeedEnvelope speeds,
      PlanFollower follower,
      double earlierS) {
    this.speeds = speeds;
    this.follower = follower;
    this.brake = brake;
    this.load = load;

    nominalN = nominal.trainBrake().maxN();
    maxN = nominalN;
    hardestMps2 = followableMps2(nominal, brake);
    leadS =
        brake.delayS(nominal.consist().lengthM())
            + brake.minStep() / brake.applicationPerS()
            + SPARE_S
            + earlierS;
  }

  /** The deceleration and the jerk that such a brake can follow. */
  public static Comfort followable(Train train, AirBrake brake) {
    return new Comfort(Comfort.UNSET, followableMps2(train, brake), 2 * releaseMps3(train, brake));
  }

  private static double followableMps2(Train train, AirBrake brake) {
    double locomotiveMps2 =
        APPLY_SHARE * train.drive().unfadedBrakeN(0) / train.consist().inertiaKg();
    return TRIM_SHARE * locomotiveMps2 + SHED_S * releaseMps3(train, brake);
  }

  private static double releaseMps3(Train train, AirBrake brake) {
    return brake.releasePerS() * train.trainBrake().maxN() / train.consist().inertiaKg();
  }

  /** Counts on this share of the nominal brake from now on. */
  public void countOn(double scale) {
    maxN = scale * nominalN;
  }

  public void reset(double demand) {
    share = brake.stepFor(demand);
    sinceS = leadS;
  }

  /**
   * The share of full service to set, from the braking that is needed now and that which will be.
   */
  public double setting(
      TrainModel model,
      double nowN,
      double travelM,
      double speedMps,
      double accelMps2,
      double locomotiveN,
      double stepS) {
    double thenMps = Math.max(0, speedMps + accelMps2 * leadS);
    double thenM = travelM + (speedMps + thenMps) / 2 * leadS;
    CurveReader envelope = follower.lowestAt(speeds, thenM, thenMps);
    double gapMps = envelope.speedMps() - thenMps;
    load.moveTo(thenM);
    // A train under its curve to a stop needs less of the curve's deceleration: v² / 2s.
    double under = envelope.footMps() == 0 && gapMps > 0 ? thenMps / envelope.speedMps() : 1;
    double aheadN =
        -model.totalForN(
            under * under * Math.max(envelope.accelMps2(), -hardestMps2),
            share * maxN,
            load.totalN(thenMps));
    double slackMps = NEAR_SHARE * envelope.speedMps();
    double neededN = Math.max(nowN, gapMps <= Math.min(slackMps, NEAR_ENVELOPE_MPS) ? aheadN : 0);
    ending = envelope.footMps() == 0 && speedMps < -accelMps2 * SHED_S;
    return plan(
        neededN,
        Math.max(neededN, gapMps <= Math.min(slackMps, SAG_MPS) ? aheadN : 0),
        locomotiveN,
        stepS);
  }

  private double plan(double neededN, double lastingN, double locomotiveN, double stepS) {
    sinceS += stepS;

    double next = share;

    if (neededN - share * maxN > APPLY_SHARE * locomotiveN) {
      next = Math.max(share, trimmed(neededN, locomotiveN));
    } else if (lastingN - share * maxN < (EASE_SHARE + endingShare()) * locomotiveN
        && sinceS >= (ending ? SPARE_S : leadS)) {
      // A setting is given the time to take effect before it is eased.
      next =
          lastingN <= RELEASE_SHARE * locomotiveN
              ? 0
              : Math.min(share, trimmed(lastingN, locomotiveN));
    }
    sinceS = next == share ? sinceS : 0;
    share = next;
    return share;
  }

  private double trimmed(double neededN, double locomotiveN) {
    return Numbers.clamp(
        (neededN - (TRIM_SHARE + endingShare()) * locomotiveN) / maxN, brake.minStep(), 1);
  }

  private double endingShare() {
    return ending ? ENDING_SHARE : 0;
  }
}
