package io.locospeed.control;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Lag;
import io.locospeed.physics.Numbers;
import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.Notches;
import io.locospeed.rollingstock.Train;
import io.locospeed.train.Demand;
import org.jspecify.annotations.Nullable;

/**
 * Feed-forward from the nominal train and the route, corrected by the estimator, with a PI on what
 * is left. It steers the state that the train will be in once its force has answered.
 */
final class Tracking {
  /** The share of the jerk limit that the force may take. */
  private static final double FORCE_JERK_SHARE = 0.85;

  /** The reference leads a train that cannot keep up by no more than this. */
  private static final double MAX_LEAD_MPS = 0.12;

  private static final double FORGIVING_S = 5;

  /** Between traction and brake lies at least this much coasting, as an acceleration. */
  private static final double COAST_BAND_MPS2 = 0.006;

  /** The band also spans the noise in the force from peak to peak: so many deviations. */
  private static final double NOISE_BAND = 8;

  private static final double TRIMMED_MPS = 0.05;

  /** Below this speed a train is making a stop, and a diesel may not let its speed wander. */
  static final double CRUISING_MPS = 3;

  private final Train train;
  private final Comfort comfort;
  private final double kpPerS;
  private final double delayS;
  private final double leadMps;
  private final LineLoad load;
  private final Actuators model;
  private final ForceLimiter restraints;
  private final ReferenceGenerator reference;
  private final Itinerary itinerary;
  private final Estimator estimator;
  private final Allocator allocator;
  private final Pi pi;
  private final Lag forgiving = new Lag(FORGIVING_S);
  private final @Nullable AirBrakePlanner airPlanner;
  private final @Nullable NotchSelector throttle;

  /** The force beyond the nominal load. Limiting its rate limits the jerk, on any gradient. */
  private double surplusN;

  Tracking(
      Train nominal,
      ControllerSettings settings,
      LineLoad load,
      Actuators model,
      ForceLimiter restraints,
      ReferenceGenerator reference,
      Itinerary itinerary,
      Estimator estimator) {
    train = nominal;
    this.load = load;
    this.model = model;
    this.restraints = restraints;
    this.reference = reference;
    this.itinerary = itinerary;
    this.estimator = estimator;
    comfort = settings.comfortFor(nominal);
    delayS = settings.delayS();
    Couplers couplers = nominal.equipment().couplers();
    Gains gains =
        couplers == null
            ? settings.gains()
            : CouplerGuard.calmed(settings.gains(), couplers, nominal.consist());
    kpPerS = gains.kpPerS();
    pi = new Pi(gains);
    allocator = new Allocator(nominal, model);
    AirBrake air = nominal.equipment().airBrake();
    airPlanner =
        air == null
            ? null
            : new AirBrakePlanner(nominal, air, new LineLoad(load), itinerary, estimator);
    Notches notches = nominal.equipment().notches();
    throttle = notches == null ? null : new NotchSelector(notches);
    leadMps = MAX_LEAD_MPS + (notches == null ? 0 : 2 * NotchSelector.BAND_MPS);
  }

  void forget() {
    pi.reset(0);
  }

  /** The traction to demand at rest, to get at least this much. */
  double startingN(double forceN) {
    return throttle == null || forceN <= 0
        ? forceN
        : throttle.atLeastN(forceN, train.drive().maxTractionN(0));
  }

  /** Starts from the force that the train has, so that there is no bump. */
  void begin(double totalN, double loadN, Demand output) {
    if (airPlanner != null) {
      airPlanner.reset(output.trainBrake);
    }
    surplusN = totalN - loadN;
    double accel = estimator.accelMps2(totalN, 0, loadN);
    double speedMps = max(0, estimator.speedMps());
    reference.reset(
        speedMps + accel * allocator.responseS(),
        Numbers.clamp(
            accel,
            speedMps > DefaultController.MOVING_MPS ? -comfort.decelMps2() : 0,
            comfort.accelMps2()));
    allocator.reset(totalN);
    pi.reset(0);
  }

  void step(boolean tractionAvailable, double stepS, Demand output) {
    double aheadS = allocator.responseS() + delayS + stepS / 2;
    double speedMps = max(0, estimator.speedMps() + estimator.accelMps2() * aheadS);
    double travelM = estimator.travelM() + (estimator.speedMps() + speedMps) / 2 * aheadS;
    load.moveTo(travelM);
    double loadN = load.totalN(speedMps);

    ForceLimits envelope = restraints.envelope(travelM, speedMps, tractionAvailable);
    boolean coasting = itinerary.guidance().coasts(travelM, speedMps);
    // A cut for a slipping wheel is over in a moment, so the reference and the air brake do not
    // heed it.
    double availableMps2 = estimator.accelMps2(coasting ? 0 : envelope.tractionN, 0, loadN);
    double locomotiveBrakeN = envelope.brakeN();
    restraints.cutForSlip(envelope);
    double maxTractionN = envelope.tractionN;
    double mostMps2 = max(comfort.accelMps2(), restraints.neededMps2(travelM, speedMps));
    reference.advance(
        itinerary.ceilingsAt(travelM, coasting),
        min(mostMps2, availableMps2),
        itinerary.signals().urgentMps2(travelM, speedMps),
        stepS);
    boolean drifting = coasting && reference.free() && availableMps2 < mostMps2;
    if (drifting) {
      reference.driftTo(speedMps);
    }
    boolean lagging = reference.speedMps() > speedMps + leadMps;
    reference.capAt(speedMps + leadMps);
    double errorMps = reference.speedMps() - speedMps;
    // A reference that poor rail has held back is no reason to brake.
    errorMps = restraints.poorRail() && reference.rising() ? max(0, errorMps) : errorMps;
    if (throttle != null
        && speedMps > CRUISING_MPS
        && model.forceN() >= 0
        && model.frictionBrakeN() == 0) {
      errorMps =
          throttle.softened(
              errorMps, kpPerS * estimator.inertiaKg(), train.drive().maxTractionN(speedMps));
    }
    double accel = min(reference.accelMps2() + pi.outputMps2(errorMps), mostMps2);
    if (itinerary.toGoM(estimator.travelM()) < 0) {
      accel = min(accel, -comfort.decelMps2());
    }

    double inertiaKg = estimator.inertiaKg();
    double wantedN = estimator.totalForN(accel, model.frictionBrakeN(), loadN);
    double bandN = inertiaKg * (COAST_BAND_MPS2 + NOISE_BAND * kpPerS * estimator.speedNoiseMps());
    double targetN = drifting ? 0 : allocator.withHysteresis(wantedN, bandN);
    targetN = coasting ? min(0, targetN) : targetN;
    double rateNPerS =
        min(
            FORCE_JERK_SHARE * comfort.jerkMps3() * inertiaKg,
            restraints.rateNPerS(model.forceN() - model.directBrakeN()));
    rateNPerS =
        reference.hurried()
            ? max(rateNPerS, ReferenceGenerator.URGENT_JERK_MPS3 * inertiaKg)
            : rateNPerS;
    double totalN =
        min(maxTractionN, loadN + Numbers.slew(surplusN, targetN - loadN, rateNPerS * stepS));
    double givenN;
    if (airPlanner == null) {
      givenN = allocator.allocate(totalN, envelope, stepS, output);
    } else {
      // Small errors are for the motors to trim. The air brake answers only a large one.
      double calmN =
          wantedN - inertiaKg * kpPerS * Numbers.clamp(errorMps, -TRIMMED_MPS, TRIMMED_MPS);
      double airShare =
          airPlanner.setting(
              reference.rising() ? 0 : -calmN,
              travelM,
              speedMps,
              reference.accelMps2(),
              locomotiveBrakeN,
              stepS);
      givenN = allocator.trim(totalN, airShare, envelope, stepS, output);
    }
    surplusN = givenN - loadN;
    boolean saturated = output.forceN == maxTractionN;
    if (throttle != null) {
      double fullN = train.drive().maxTractionN(speedMps);
      double notchN = throttle.forceN(output.forceN, maxTractionN, fullN);
      output.forceN = output.forceN > 0 ? notchN : output.forceN;
    }

    boolean limited = lagging || accel == mostMps2;
    double unmetN = Math.abs(wantedN - givenN) < 1 ? 0 : wantedN - givenN;
    pi.integrate(errorMps, limited ? 1 : unmetN, stepS);
    if (errorMps > 0 && (limited || saturated)) {
      // A debt of speed that the train cannot repay is forgiven, so no surge follows the limit.
      reference.capAt(reference.speedMps() - errorMps * forgiving.share(stepS));
    }
    output.referenceMps = max(0, reference.speedMps() - reference.accelMps2() * aheadS);
  }
}
