package io.locospeed.control;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.authority.MovementAuthority;
import io.locospeed.control.allocation.Allocator;
import io.locospeed.control.allocation.ForceLimiter;
import io.locospeed.control.allocation.ForceLimits;
import io.locospeed.control.allocation.HillStart;
import io.locospeed.control.allocation.HoldingBrake;
import io.locospeed.control.allocation.RateLimiter;
import io.locospeed.control.allocation.SwingDamper;
import io.locospeed.control.estimation.Estimate;
import io.locospeed.control.estimation.PredictedState;
import io.locospeed.control.law.FeedforwardPiLaw;
import io.locospeed.control.law.Gains;
import io.locospeed.control.law.LawBlock;
import io.locospeed.control.law.LawSignals;
import io.locospeed.control.law.OwnLaw;
import io.locospeed.control.reference.PhaseMachine;
import io.locospeed.control.reference.Reference;
import io.locospeed.control.reference.ReferenceGenerator;
import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.profile.LineLoad;
import io.locospeed.profile.RunUps;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Train;
import io.locospeed.train.Demand;
import io.locospeed.train.DrivingPhase;
import io.locospeed.train.Internals;
import io.locospeed.train.Intervention;
import io.locospeed.train.Location;
import io.locospeed.train.Mode;
import io.locospeed.train.TrainState;
import java.util.List;

/**
 * The default controller. {@link Sensing} gives it an Estimate of the train, and tables of the
 * limits, the speed envelope and the plan. From those, each cycle runs these blocks in order.
 *
 * <pre>
 * block               takes                               gives
 * PhaseMachine        Estimate, last Reference            DrivingPhase: holding, starting, running …
 * PredictedState      Estimate, the force's response time the train when this force will act
 * ForceLimiter        Estimate, PredictedState            ForceLimits: the most traction and brake
 * ReferenceGenerator  PredictedState, ForceLimits, phase  Reference: speed, acceleration and error
 * LawBlock            LawSignals, from those three        the force that the law wants
 * Allocator, first    that force, ForceLimits             the setting of a slow air brake
 * RateLimiter         that force, Estimate, Reference     the total force, within the jerk limit
 * SwingDamper         the head's swing, ForceLimits       a force that damps a coupled train
 * Allocator           those two forces, ForceLimits        Demand: motors, direct brake, train brake
 * </pre>
 *
 * At rest, the {@link HoldingBrake} or the {@link HillStart} gives the Demand in place of all but
 * the first. No block is handed another block, and this class alone fills in the LawSignals.
 *
 * <p>The Demand is a proposal. {@link SupervisedController} passes it through the safety layer, so
 * the next cycle finds in it what really went out, and any intervention. An <em>effective</em>
 * value of the Estimate is the one at the end of the dead time. A <em>travel</em> position grows in
 * the direction of the journey.
 */
public final class ControlPath implements Wiring {
  /** A start has succeeded at this speed. */
  private static final double UNDER_WAY_MPS = 3;

  private final Sensing sensing;
  private final PhaseMachine phases;
  private final ForceLimiter limiter;
  private final ReferenceGenerator generator;
  private final LawBlock law;
  private final RateLimiter rateLimiter;
  private final SwingDamper damper;
  private final Allocator allocator;
  private final HoldingBrake holdingBrake;
  private final HillStart hillStart;

  private final Location location;
  private final Estimate estimate;
  private final PredictedState ahead = new PredictedState();
  private final ForceLimits limits;
  private final Reference reference;
  private final LawSignals in;
  private double lawN;
  private boolean saturated;

  private final MovementAuthority authority;
  private final LineLoad load;
  private final Train train;
  private final Comfort comfort;

  ControlPath(Configuration known) {
    train = known.train();
    comfort = known.comfort();
    TrainTuning tuning = known.tuning();
    Gains gains = known.gains();
    OwnLaw own = known.settings().law();

    sensing = new Sensing(known);
    authority = sensing.authority;
    load = sensing.newLoad();
    phases = new PhaseMachine(tuning.start(), authority, sensing.plan, sensing.newLoad());
    limiter =
        new ForceLimiter(known.braked(), known.obeyed(), authority.zones(), comfort.jerkMps3());
    RunUps runUps = new RunUps(known.obeyed(), train);
    generator =
        new ReferenceGenerator(
            DrivingMargins.shaping(train, known.settings()),
            authority,
            sensing.envelope,
            sensing.plan,
            runUps);
    law =
        own == null
            ? new LawBlock(new FeedforwardPiLaw(gains, comfort.decelMps2()), List.of())
            : new LawBlock(own.instances().get(), own.traced());
    rateLimiter = new RateLimiter(train, comfort.jerkMps3(), gains.kpPerS());
    damper = new SwingDamper(train, tuning);
    allocator =
        new Allocator(
            train,
            tuning,
            sensing.newLoad(),
            sensing.envelope,
            sensing.plan,
            authority.zones(),
            runUps,
            gains.kpPerS());
    holdingBrake = new HoldingBrake(train, tuning.slackM());
    hillStart = new HillStart(train, tuning.start());

    location = sensing.measurement.location;
    estimate = sensing.estimate;
    limits = limiter.limits();
    reference = generator.reference();
    in = law.in;
  }

  @Override
  public void sense(TrainState state, Mode mode, boolean brakesOff, double stepS, Demand last) {
    sensing.update(
        state, mode, mode == Mode.AUTO ? phases.phase().moves() : brakesOff, stepS, last);
    if (!Double.isNaN(stepS)) {
      // A new calibration of the wheel changes the speed, but is no speed error.
      generator.rescale(sensing.measurement.speedFactor);
      limiter.tick(estimate, stepS);
      limiter.timeRelease(
          last.airBrake() > 0,
          phases.phase() == DrivingPhase.STARTING && hillStart.needsTrainBrake(),
          stepS);
    }
  }

  @Override
  public void drive(TrainState state, double stepS, Demand output) {
    sensing.envelope.update(estimate.effectiveTravelM);
    DrivingPhase before = phases.phase();
    DrivingPhase phase =
        phases.step(state, estimate, reference, hillStart.released(estimate.effectiveSpeedMps));
    if (phase.moves() && !before.moves()) {
      // Couplers would feel the jump to a force that pulls against what is left of the air brake.
      restart(
          hillStart.totalN(estimate.effectiveDriveN)
              - (train.equipment().couplers() == null ? 0 : estimate.trainBrakeN),
          output);
    } else if (output.intervention.brakes()) {
      restart(output.forceN - estimate.frictionBrakeN(), output);
    } else if (output.intervention == Intervention.TRACTION_CUT) {
      in.lastForceN = min(in.lastForceN, 0);
    }
    output.sand = estimate.poorRail && phase != DrivingPhase.HOLDING;
    if (phase.moves()) {
      track(state.tractionAvailable, phase, stepS, output);
    } else {
      stand(phase, before, stepS, output);
    }
  }

  /** One cycle on the move. It works on the train as it will be when the force has answered. */
  private void track(boolean supplied, DrivingPhase phase, double stepS, Demand output) {
    ahead.extrapolate(estimate, allocator.responseS(estimate) + stepS / 2, load);
    limiter.limitAt(
        estimate, location, ahead.travelM, ahead.speedMps, supplied, reference.leastJerkMps3);
    generator.step(estimate, ahead, limits.tractionN(), limits.brakeN(), phase, saturated, stepS);
    setLawSignals(stepS);
    lawN = law.step();
    if (Double.isNaN(lawN)) {
      output.lawFailure = law.failure();
      return; // The fault takes over from the last demand.
    }
    // The air brake is too slow to follow a cut for slip, so it is set before that.
    allocator.setAirBrake(lawN, in, estimate, ahead, reference, limits, output);
    // A slipping wheel loses its force. Past its stopping point a train may only be held on a
    // climb.
    limiter.cut(estimate, in.toStopM < 0 ? ahead.gradientN : Double.POSITIVE_INFINITY);
    double totalN =
        min(
            limits.tractionN(),
            rateLimiter.limit(lawN, in, estimate, ahead, reference, allocator.pullingN()));
    double dampingN = damper.forceN(totalN, estimate, limits);
    in.lastForceN =
        allocator.allocate(totalN + dampingN, in, estimate, limits, phase, output) - dampingN;

    saturated =
        totalN == limits.tractionN()
            || output.forceN == limits.tractionN()
            || lawN >= reference.mostForceN(in.loadN, in.inertiaKg);
    output.referenceMps = max(0, reference.speedMps - reference.accelMps2 * ahead.aheadS);
    if (ahead.speedMps > UNDER_WAY_MPS) {
      hillStart.succeed();
    }
  }

  private void setLawSignals(double stepS) {
    in.stepS = stepS;
    in.speedMps = ahead.speedMps;
    in.positionM = authority.travelM(ahead.travelM);
    in.toStopM = authority.stopM() - estimate.effectiveTravelM;
    // A diesel is shown less of a small error, so that it keeps its notch.
    in.referenceMps =
        ahead.speedMps + allocator.significantMps(estimate, reference.errorMps, ahead.speedMps);
    in.referenceAccelMps2 = reference.accelMps2;
    in.inertiaKg = estimate.model.inertiaKg();
    // The load as the estimator has corrected it, which is the force for a steady speed.
    in.loadN = estimate.steadyN(ahead.loadN);
    in.maxTractionN = limits.tractionN();
    in.maxBrakeN = limits.brakeN() + train.trainBrake().maxN();
  }

  /** One cycle at rest: held by the brakes, or starting. */
  private void stand(DrivingPhase phase, DrivingPhase before, double stepS, Demand output) {
    load.moveTo(estimate.travelM);
    lawN = 0;
    output.referenceMps = 0;
    if (phase == DrivingPhase.HOLDING) {
      if (phase != before) {
        holdingBrake.begin();
      }
      holdingBrake.step(authority.massScale() * load.holdingGradientN(), estimate, stepS, output);
      return;
    }
    if (phase != before) {
      hillStart.begin(phases.rolledBack());
    }
    hillStart.step(load, authority.massScale(), estimate, limiter.waitsForRelease(), stepS, output);
    limiter.limitAt(estimate, location, estimate.travelM, 0, true, RunUps.JERK_MPS3);
    limiter.cut(estimate, Double.POSITIVE_INFINITY);
    output.forceN = allocator.startingN(output.forceN, limits);
  }

  @Override
  public void engage(TrainState state, Demand output) {
    phases.enter(sensing.takeOver(state, output));
    holdingBrake.begin();
    hillStart.succeed();
    restart(output.forceN - estimate.frictionBrakeN(), output);
    lawN = 0;
  }

  /** Starts the blocks from the force that the train has, so that there is no bump. */
  private void restart(double totalN, Demand output) {
    ahead.extrapolate(estimate, 0, load);
    double accelMps2 = estimate.model.accelMps2(totalN, 0, ahead.loadN);
    double leastMps2 =
        ahead.speedMps > Units.STANDSTILL_MPS + train.surgeMps() ? -comfort.decelMps2() : 0;
    generator.reset(
        ahead.speedMps + accelMps2 * allocator.responseS(estimate),
        Numbers.clamp(accelMps2, leastMps2, comfort.accelMps2()));
    rateLimiter.reset(totalN, ahead.loadN, estimate);
    allocator.reset(output);
    in.lastForceN = totalN;
    law.reset();
  }

  @Override
  public Sensing sensing() {
    return sensing;
  }

  @Override
  public double lawN() {
    return lawN;
  }

  @Override
  public void forget() {
    law.reset();
    sensing.forget();
  }

  @Override
  public void describe(Mode mode, Internals internals) {
    sensing.describe(mode == Mode.AUTO ? phases.phase() : null, reference, internals);
    law.describe(mode == Mode.AUTO && phases.phase().moves(), internals);
  }

  @Override
  public void close() {
    law.close();
  }
}
