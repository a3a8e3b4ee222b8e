package io.locospeed.control.allocation;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.authority.SpeedEnvelope;
import io.locospeed.control.estimation.Estimate;
import io.locospeed.control.estimation.PredictedState;
import io.locospeed.control.law.LawSignals;
import io.locospeed.control.reference.PlanFollower;
import io.locospeed.control.reference.Reference;
import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.physics.Numbers;
import io.locospeed.profile.LineLoad;
import io.locospeed.profile.RunUps;
import io.locospeed.profile.ZoneLimits;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Notches;
import io.locospeed.rollingstock.Train;
import io.locospeed.train.Demand;
import io.locospeed.train.DrivingPhase;
import org.jspecify.annotations.Nullable;

/**
 * Turns the total force into a demand: for the motors or a diesel's notches, the direct brake and
 * the air brake.
 */
public final class Allocator {
  /** Speed errors under this are for the motors to trim. The air brake answers only larger ones. */
  private static final double TRIMMED_MPS = 0.05;

  /**
   * Under this speed a notch is too coarse to stop by, so the direct brake takes up what is too
   * much.
   */
  private static final double POWER_BRAKING_MPS = 1;

  /** The engine is shut off once the train would coast to within this of its stopping point. */
  private static final double NEAR_ENOUGH_M = 0.2;

  /** Assumed: a train that needs traction to crawl would slow by at least this without it. */
  private static final double LEAST_DRAG_MPS2 = 0.005;

  private final Train train;

  private final double kpPerS;
  private final double trimmedMps;
  private final double leastAirN;
  private final boolean slowerThanPause;
  private final BrakeBlending blending;
  private final @Nullable AirBrakePlanner airBrake;
  private final @Nullable NotchSelector notches;

  public Allocator(
      Train nominal,
      TrainTuning tuning,
      LineLoad load,
      SpeedEnvelope envelope,
      PlanFollower plan,
      ZoneLimits zones,
      RunUps runUps,
      double kpPerS) {
    train = nominal;

    this.kpPerS = kpPerS;
    trimmedMps = TRIMMED_MPS + tuning.surgeMps();
    blending = new BrakeBlending(nominal);
    slowerThanPause = nominal.stretchingPeriodS() > nominal.equipment().brakePauseS();
    AirBrake air = nominal.equipment().airBrake();
    airBrake =
        air == null
            ? null
            : new AirBrakePlanner(nominal, air, load, envelope, plan, zones, runUps, 0);
    leastAirN = air == null ? 0 : air.minStep() * nominal.trainBrake().maxN();
    Notches throttle = nominal.equipment().notches();
    notches = throttle == null ? null : new NotchSelector(throttle);
  }

  public void reset(Demand present) {
    if (airBrake != null) {
      airBrake.reset(present.trainBrake);
    }
  }

  /** The most traction while the air brake is on. */
  public double pullingN() {
    return airBrake == null ? Double.POSITIVE_INFINITY : airBrake.pullingN();
  }

  /** How long the force takes to answer now. */
  public double responseS(Estimate estimate) {
    return blending.responseS(estimate);
  }

  /** The part of a speed error that is worth acting on, which is less for a diesel under power. */
  public double significantMps(Estimate estimate, double errorMps, double speedMps) {
    return notches == null || estimate.motorsN < 0 || estimate.frictionBrakeN() > 0
        ? errorMps
        : notches.softened(
            errorMps,
            speedMps,
            kpPerS * estimate.model.inertiaKg(),
            train.drive().maxTractionN(speedMps));
  }

  /** The traction to demand at rest, to get at least this much if the limits allow. */
  public double startingN(double forceN, ForceLimits limits) {
    double fullN = train.drive().maxTractionN(0);
    return notches == null
        ? min(forceN, limits.tractionN())
        : notches.forceN(notches.atLeastN(forceN, fullN), limits.tractionN(), fullN);
  }

  /**
   * Sets the air brake, from the law's force and the locomotive's brakes before any cut for slip.
   */
  public void setAirBrake(
      double lawN,
      LawSignals in,
      Estimate estimate,
      PredictedState at,
      Reference reference,
      ForceLimits limits,
      Demand demand) {
    if (airBrake != null) {
      double calmN =
          lawN
              - in.inertiaKg
                  * kpPerS
                  * Numbers.clamp(in.referenceMps - in.speedMps, -trimmedMps, trimmedMps);

      // With no traction to make up for too much air, only the curve ahead says how much is needed.
      boolean sags = limits.tractionN() <= 0 && in.referenceMps - in.speedMps > TRIMMED_MPS;
      if (demand.trainBrake == 0 && drawsUp(in, limits)) {
        return;
      }
      double accel = estimate.accelMps2;
      demand.trainBrake =
          airBrake.setting(
              estimate,
              reference.rising || sags ? 0 : -calmN,
              at.travelM,
              at.speedMps,
              sags ? accel : min(reference.accelMps2, reference.runUp ? 0 : max(0, accel)),
              // A long train is slower than the pause, which pulling against air prolongs.
              slowerThanPause ? limits.lastingBrakeN : limits.brakeN(),
              limits.tractionN(),
              in.stepS);
    }
  }

  /** Whether a crawling train that could not pull against the air brake can stop without it. */
  private boolean drawsUp(LawSignals in, ForceLimits limits) {
    return in.speedMps < POWER_BRAKING_MPS
        && limits.tractionN() < leastAirN + in.loadN
        && in.speedMps * in.speedMps * in.inertiaKg < in.toStopM * (limits.brakeN() + in.loadN)
        && in.loadN > -limits.brakeN() / 2;
  }

  /** Fills in the rest of the demand, and returns the total force that it will really give. */
  public double allocate(
      double totalN,
      LawSignals in,
      Estimate estimate,
      ForceLimits limits,
      DrivingPhase phase,
      Demand demand) {
    double givenN =
        airBrake == null
            ? blending.allocate(totalN, estimate, limits, in.stepS, demand)
            : blending.trim(totalN, demand.trainBrake, estimate, limits, in.stepS, demand);
    if (notches != null) {
      double fullN = train.drive().maxTractionN(in.speedMps);
      double neededN = totalN + estimate.trainBrakeN;
      if (phase != DrivingPhase.RUNNING
          && in.speedMps < POWER_BRAKING_MPS
          && neededN > 0
          && train.runningDirectN() > 0) {
        double coastingM =
            in.speedMps
                * in.speedMps
                / (2 * max(LEAST_DRAG_MPS2, (in.loadN + estimate.trainBrakeN) / in.inertiaKg));
        demand.forceN =
            in.toStopM - coastingM < NEAR_ENOUGH_M ? 0 : notches.atLeastN(neededN, fullN);
        demand.directBrakeN = max(0, estimate.motorsN - neededN);
        givenN = totalN;
      }
      // With a low gain, the error that is worth a notch would be far outside the band.
      boolean fast =
          in.speedMps - in.referenceMps > NotchSelector.BAND_MPS && demand.directBrakeN == 0;
      demand.forceN =
          notches.forceN(
              demand.forceN,
              fast ? Numbers.clamp(demand.forceN, 0, limits.tractionN()) : limits.tractionN(),
              fullN);
    }
    return givenN;
  }
}
