package io.locospeed.control.allocation;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.control.estimation.Estimation;
import io.locospeed.control.estimation.PredictedState;
import io.locospeed.control.law.LawSignals;
import io.locospeed.control.reference.ReferenceGenerator;
import io.locospeed.physics.Numbers;
import io.locospeed.profile.NeutralSections;
import io.locospeed.profile.RunUps;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.train.Demand;
import io.locospeed.train.Location;
import org.jspecify.annotations.Nullable;

/**
 * Holds the law's force to what the locomotive may give, and its rate to the jerk limit. Poor rail,
 * neutral sections, the motors' pause and the couplers each narrow that.
 */
public final class ForceLimiter {
  /** The share of the jerk limit that the force may take. */
  private static final double JERK_SHARE = 0.85;

  /** Between traction and brake lies at least this much coasting, as an acceleration. */
  private static final double COAST_BAND_MPS2 = 0.006;

  /** The band also spans the noise in the force from peak to peak: so many deviations. */
  private static final double NOISE_BAND = 8;

  /**
   * A speed that is drawn from a noisy position moves the force only by more than so many
   * deviations, except in a stop.
   */
  private static final double PLAY = 4;

  private static final double EXACT_BELOW_MPS = 2;

  /** The motors' pause is kept this much longer than nominal. */
  private static final double PAUSE_SPARE_S = 0.5;

  private final ForceLimits limits;
  private final Estimation estimation;
  private final Location location;
  private final NeutralSections neutral;
  private final @Nullable CouplerGuard couplers;
  private final double jerkMps3;
  private final double kpPerS;
  private final double pauseS;
  private final double fadeRateNPerS;
  private final double runUpRateNPerS;
  private double idleS = Double.POSITIVE_INFINITY;
  private boolean pulling;
  private double lastWantedN;
  private double lastLoadN;
  private double lastAirN;

  public ForceLimiter(
      Train nominal,
      Journey journey,
      Estimation estimation,
      Location location,
      double jerkMps3,
      double kpPerS) {
    this.location = location;
    this.estimation = estimation;
    this.jerkMps3 = jerkMps3;
    this.kpPerS = kpPerS;
    limits = new ForceLimits(nominal);
    neutral = new NeutralSections(journey, nominal);
    Couplers joined = nominal.equipment().couplers();
    couplers = joined == null ? null : new CouplerGuard(nominal, joined, journey);
    pauseS = nominal.equipment().brakePauseS();
    double mostNPerS = min(nominal.drive().rateNPerS() / 2, rateNPerS(Double.POSITIVE_INFINITY));
    fadeRateNPerS = min(mostNPerS, 0.7 * jerkMps3 * nominal.consist().inertiaKg());
    runUpRateNPerS = min(mostNPerS, RunUps.JERK_MPS3 * nominal.consist().inertiaKg());
  }

  /** Starts from the force that the train has, so that there is no bump. */
  public void reset(double totalN, double loadN) {
    pulling = totalN > 0;
    lastAirN = estimation.actuators.trainBrakeN();
    lastLoadN = loadN;
  }

  /** Times the motors' pause. A measured force shows a drive that is slower than nominal. */
  public void tick(double stepS) {
    idleS =
        max(estimation.driveN(), estimation.actuators.forceN()) > Actuators.IDLE_N
            ? 0
            : idleS + stepS;
  }

  /**
   * What the locomotive may give at a place and a speed just ahead. A jerk that goes before comfort
   * keeps its traction for longer.
   */
  public ForceLimits limitsAt(
      double travelM, double speedMps, boolean supplied, double leastJerkMps3) {
    limits.at(speedMps);
    if (!supplied) {
      limits.capTraction(0);
    }
    if (pauseS > 0) {
      limits.capDynamicBrake(fadeRateNPerS * (idleS - pauseS - PAUSE_SPARE_S));
    }
    if (neutral.count() > 0) {
      // A section is entered by the front of the place ahead, but left only by the rear of the
      // place that was read.
      double leftS =
          neutral.motorsLeftS(
              estimation.estimate.travelM() - location.positionBoundM,
              travelM + location.positionBoundM,
              speedMps);
      limits.capTraction(
          (leastJerkMps3 > 0 ? max(runUpRateNPerS, fadeRateNPerS) : fadeRateNPerS) * leftS);
      limits.capDynamicBrake(fadeRateNPerS * leftS);
    }
    if (couplers != null) {
      couplers.limit(limits, travelM, speedMps);
    }
    if (estimation.slip.knowsRail()) {
      limits.capTraction(estimation.slip.mostTractionN());
      limits.capBrake(estimation.slip.mostBrakeN());
    }
    return limits;
  }

  /** Sets the full service brake, as far as the locomotive may give it where it is. */
  public void applyFully(Demand demand) {
    limitsAt(estimation.estimate.travelM(), max(0, estimation.estimate.speedMps()), true, 0);
    cutForSlip().applyFully(demand);
  }

  /** Takes the force off a wheel that is slipping now. */
  public ForceLimits cutForSlip() {
    if (estimation.slip.slipping()) {
      limits.capTraction(estimation.slip.cutN());
      limits.capBrake(estimation.slip.cutN());
    }
    return limits;
  }

  /**
   * The total force to give. It is the force beyond the nominal load whose rate is limited, which
   * limits the jerk on any gradient. Past its stopping point a train may only be held on a climb.
   */
  public double limit(
      double lawN, LawSignals in, PredictedState train, ReferenceGenerator reference) {
    double wantedN = reference.drifting() ? 0 : min(lawN, reference.mostForceN(in.loadN));
    double inertiaKg = in.inertiaKg;
    if (estimation.estimate.followsPlace()
        && train.speedMps > EXACT_BELOW_MPS
        && !reference.drifting()) {
      double playN = PLAY * inertiaKg * kpPerS * estimation.estimate.speedNoiseMps();
      wantedN = Numbers.clamp(lastWantedN, wantedN - playN, wantedN + playN);
    }
    lastWantedN = wantedN;
    cutForSlip().capTraction(in.toStopM < 0 ? train.gradientN : Double.POSITIVE_INFINITY);
    if (Math.abs(wantedN)
        > inertiaKg
            * (COAST_BAND_MPS2 + NOISE_BAND * kpPerS * estimation.estimate.speedNoiseMps())) {
      pulling = wantedN > 0;
    }
    double targetN = pulling ? max(0, wantedN) : min(0, wantedN);
    Actuators actuators = estimation.actuators;
    double rateNPerS = max(JERK_SHARE * jerkMps3, reference.leastJerkMps3()) * inertiaKg;
    double surplusN =
        Numbers.slew(in.lastForceN - lastLoadN, targetN - train.loadN, rateNPerS * in.stepS);
    lastLoadN = train.loadN;
    double totalN = train.loadN + surplusN;
    if (couplers != null) {
      // The locomotive may keep the total steady as the air brake changes, unless the train is in
      // haste.
      double ownKeptN = in.lastForceN + lastAirN - actuators.trainBrakeN();
      double totalKeptN = reference.leastJerkMps3() > 0 ? ownKeptN : in.lastForceN;
      double stepN = couplers.rateNPerS(actuators.forceN() - actuators.directBrakeN()) * in.stepS;
      totalN =
          Numbers.clamp(
              totalN, min(ownKeptN, totalKeptN) - stepN, max(ownKeptN, totalKeptN) + stepN);
    }
    lastAirN = actuators.trainBrakeN();
    return min(limits.tractionN(), totalN);
  }

  /** How fast the couplers let the locomotive's force change from this one. */
  public double rateNPerS(double forceN) {
    return couplers == null ? Double.POSITIVE_INFINITY : couplers.rateNPerS(forceN);
  }
}
