package io.locospeed.control.allocation;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.control.estimation.Estimate;
import io.locospeed.control.estimation.PredictedState;
import io.locospeed.control.law.LawSignals;
import io.locospeed.control.reference.Reference;
import io.locospeed.physics.Numbers;
import io.locospeed.rollingstock.Notches;
import io.locospeed.rollingstock.Train;

/**
 * Holds the law's force to the jerk limit and to what the couplers allow, and keeps noise out of
 * it.
 */
public final class RateLimiter {
  /** The share of the jerk limit that the force may take. */
  private static final double JERK_SHARE = 0.85;

  /** Between traction and brake lies at least this much coasting, as an acceleration. */
  private static final double COAST_BAND_MPS2 = 0.006;

  /** The band also spans the noise in the force from peak to peak: so many deviations. */
  private static final double NOISE_BAND = 8;

  /**
   * With a speed that is drawn from a noisy position, the force has a dead band of so many
   * deviations.
   */
  private static final double DEAD_BAND = 4;

  /** A stop needs every correction, so there is no dead band under this speed. */
  private static final double EXACT_BELOW_MPS = 2;

  private final Train train;
  private final double jerkMps3;
  private final double kpPerS;
  private boolean pulling;
  private double lastWantedN;
  private double lastLoadN;
  private double lastAirN;

  public RateLimiter(Train nominal, double jerkMps3, double kpPerS) {
    train = nominal;
    this.jerkMps3 = jerkMps3;
    this.kpPerS = kpPerS;
  }

  /** Starts from the force that the train has, so that there is no bump. */
  public void reset(double totalN, double loadN, Estimate estimate) {
    pulling = totalN > 0;
    lastAirN = estimate.trainBrakeN;
    lastLoadN = loadN;
  }

  /**
   * The total force to give. It is the force beyond the nominal load whose rate is limited, which
   * limits the jerk on any gradient.
   */
  public double limit(
      double lawN,
      LawSignals in,
      Estimate estimate,
      PredictedState ahead,
      Reference reference,
      double pullingN) {
    double inertiaKg = in.inertiaKg;
    double wantedN = reference.drifting ? 0 : min(lawN, mostN(in, reference));
    if (estimate.usesPosition && ahead.speedMps > EXACT_BELOW_MPS && !reference.drifting) {
      double deadBandN = DEAD_BAND * inertiaKg * kpPerS * estimate.speedNoiseMps;
      wantedN = Numbers.clamp(lastWantedN, wantedN - deadBandN, wantedN + deadBandN);
    }
    lastWantedN = wantedN;
    if (Math.abs(wantedN)
        > inertiaKg * (COAST_BAND_MPS2 + NOISE_BAND * kpPerS * estimate.speedNoiseMps)) {
      pulling = wantedN > 0;
    }
    double targetN = pulling ? max(0, wantedN) : min(0, wantedN);
    if (estimate.trainBrakeN > 0) {
      targetN = min(targetN, pullingN - estimate.trainBrakeN);
    }
    double rateNPerS = max(JERK_SHARE * jerkMps3, reference.leastJerkMps3) * inertiaKg;
    double surplusN =
        Numbers.slew(in.lastForceN - lastLoadN, targetN - ahead.loadN, rateNPerS * in.stepS);
    lastLoadN = ahead.loadN;
    // It is the locomotive's own force that the couplers feel.
    double ownKeptN = in.lastForceN + lastAirN - estimate.trainBrakeN;
    double stepN =
        CouplerGuard.rateNPerS(train, estimate.motorsN - estimate.directBrakeN) * in.stepS;
    lastAirN = estimate.trainBrakeN;
    return Numbers.clamp(ahead.loadN + surplusN, ownKeptN - stepN, ownKeptN + stepN);
  }

  /** A diesel that falls behind may take the next notch, even if comfort allows less than that. */
  private double mostN(LawSignals in, Reference reference) {
    double comfortN = reference.mostForceN(in.loadN, in.inertiaKg);
    Notches notches = train.equipment().notches();
    return notches == null || reference.coasting || reference.errorMps < NotchSelector.BAND_MPS
        ? comfortN
        : max(comfortN, in.loadN + notches.stepN(train.drive().maxTractionN(in.speedMps)));
  }
}
