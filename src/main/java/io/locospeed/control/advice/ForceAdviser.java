package io.locospeed.control.advice;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.authority.MovementAuthority;
import io.locospeed.authority.SpeedEnvelope;
import io.locospeed.control.allocation.CouplerGuard;
import io.locospeed.control.allocation.ForceLimits;
import io.locospeed.control.estimation.Estimate;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.profile.LineLoad;
import io.locospeed.profile.ZoneLimits;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.Notches;
import io.locospeed.rollingstock.Ramps;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.Phase;
import io.locospeed.train.Advice;
import org.jspecify.annotations.Nullable;

/** The most traction and dynamic brake to advise, for the zones, the couplers and the rules. */
final class ForceAdviser {
  /** Assumed: so near its stopping point, a coupled train gains no more than this in a period. */
  private static final double DRAWING_UP_M = 300;

  private static final double DRAWING_UP_MPS = 0.5;
  private static final double LEAST_DRAWING_UP_MPS2 = 0.03;

  /** Assumed: a train that does not move off is allowed this much more for each second. */
  private static final double STUCK_MPS3 = 0.002;

  /** Assumed: a driver takes all the traction off within this. */
  private static final double FADE_S = 6;

  private final Train train;
  private final MovementAuthority authority;
  private final Estimate estimate;
  private final SpeedEnvelope envelope;
  private final LineLoad load;
  private final @Nullable CouplerGuard couplers;
  private final ForceLimits limits;
  private final double fadeNPerS;
  private final double periodS;
  private double pulledN;
  private double stuckS;
  private double releasedS = Double.POSITIVE_INFINITY;

  ForceAdviser(
      Train nominal,
      Journey journey,
      MovementAuthority authority,
      Estimate estimate,
      SpeedEnvelope envelope) {
    this.envelope = envelope;
    train = nominal;
    this.authority = authority;
    this.estimate = estimate;
    load = new LineLoad(journey, nominal.consist());
    couplers = CouplerGuard.of(nominal, journey);
    limits = new ForceLimits(nominal);
    periodS = nominal.stretchingPeriodS();
    fadeNPerS = min(Ramps.locomotiveNPerS(nominal), nominal.drive().maxTractionN(0) / FADE_S);
  }

  /** Fills in both limits. The given force is the most that may pull against the air brake. */
  void advise(double travelM, double speedMps, double againstAirN, double stepS, Advice advice) {
    stuckS =
        speedMps < Units.STANDSTILL_MPS && advice.now == Phase.POWER && advice.airBrake == 0
            ? stuckS + stepS
            : 0;
    double fullN = train.drive().maxTractionN(speedMps);
    boolean ruled = train.equipment().rules().releaseWaitS() > 0;
    double tractionN =
        min(
            zoneLimits(travelM, speedMps, advice),
            pullingN(travelM, speedMps, advice.airBrake > 0, ruled ? 0 : againstAirN, stepS));
    if (couplers != null) {
      couplers.limit(limits.at(speedMps), travelM + Adviser.LEAD_S * speedMps, speedMps);
      tractionN =
          limits.tractionN() < 0.99 * fullN
              ? min(tractionN, wholeNotchN(limits.tractionN(), fullN))
              : tractionN;
    }
    // The start from a stop is the driver's own.
    releasedS =
        speedMps < Units.STANDSTILL_MPS
            ? Double.POSITIVE_INFINITY
            : advice.airBrake > 0 && advice.now != Phase.WAIT ? 0 : releasedS + stepS;
    advice.mostTractionN =
        advice.airBrake == 0 && releasedS < train.equipment().rules().releaseWaitS()
            ? 0
            : tractionN < fullN ? tractionN : Double.POSITIVE_INFINITY;
  }

  /**
   * Sets the dynamic brake's limit and returns the traction's. Each falls in time to be followed.
   */
  private double zoneLimits(double travelM, double speedMps, Advice advice) {
    ZoneLimits zones = authority.zones();
    double rearM = estimate.travelM - authority.positionBoundM();
    double frontM = travelM + authority.positionBoundM() + 2 * Adviser.LEAD_S * speedMps;
    double dynamicN =
        ZoneLimits.USABLE_SHARE * zones.dynamicBrakeN(rearM, frontM, speedMps, fadeNPerS);
    advice.mostDynamicN =
        dynamicN < train.drive().unfadedBrakeN(speedMps) ? dynamicN : Double.POSITIVE_INFINITY;
    double thenMps = speedMps + max(0, estimate.accelMps2) * Adviser.LEAD_S;
    return wholeNotchN(
        zones.usableTractionN(rearM, frontM, thenMps, fadeNPerS),
        train.drive().maxTractionN(speedMps));
  }

  /** The most traction against the air brake, or while a long train is drawn up. */
  private double pullingN(
      double travelM, double speedMps, boolean braked, double againstAirN, double stepS) {
    double pullingN = Double.POSITIVE_INFINITY;
    if (speedMps > Units.STANDSTILL_MPS && braked) {
      pullingN = againstAirN;
    } else if (couplers != null
        && authority.stopM() - travelM < min(DRAWING_UP_M, travelM - authority.legStartM())) {
      // A long train sheds its traction slowly, so it is drawn up gently, and stays under its
      // curve.

      double gapMps = envelope.at(travelM + speedMps * periodS).speedMps() - speedMps;
      double accelMps2 =
          Numbers.clamp(
              gapMps / (2 * periodS), 0, max(LEAST_DRAWING_UP_MPS2, DRAWING_UP_MPS / periodS));
      load.moveTo(travelM);
      pullingN =
          max(
              Actuators.IDLE_N,
              estimate.model.totalForN(
                  speedMps > Units.STANDSTILL_MPS
                      ? accelMps2
                      : max(accelMps2, LEAST_DRAWING_UP_MPS2) + STUCK_MPS3 * stuckS,
                  0,
                  load.totalN(speedMps)));
    }
    pulledN = min(max(pullingN, pulledN - fadeNPerS * stepS), train.drive().maxTractionN(speedMps));
    return Double.isFinite(pullingN) ? pulledN : pullingN;
  }

  /** A diesel's driver can keep to a limit only with the notch below it. */
  private double wholeNotchN(double limitN, double fullN) {
    Notches notches = train.equipment().notches();
    return notches == null || limitN >= fullN
        ? limitN
        : notches.forceN(notches.under(limitN, fullN), fullN);
  }
}
